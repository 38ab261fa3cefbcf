"""A reporting standard's items, each with the page that speaks to it.

The numbers and names are each standard's own, and the explanations are simval's. An item points to a mark,
which a section sets only when it has something to say.
"""

from typing import NamedTuple

from analysis.errors import InputError
from analysis.explain.wording import listed
from analysis.pdf.references import IndexEntry as Item
from simval_site.evidence.dossier.writer import Writer

NEVER = ""  # simval has no place for it


class Standard(NamedTuple):
    name: str
    source: str
    items: tuple[Item, ...]


TRACE = Standard(
    "TRACE",
    "The eight elements of Grimm and others (2014), Ecological Modelling 280, 129–139.",
    (
        Item(
            "1", "Problem formulation", "The decision to be supported, and where the model must hold", "use"
        ),
        Item("2", "Model description", "How the model works", "description"),
        Item("3", "Data evaluation", "Which data there is, and where it came from", "data"),
        Item(
            "4", "Conceptual model evaluation", "What was simplified, and whether it matters", "assumptions"
        ),
        Item("5", "Implementation verification", "Whether the code does what was meant", "verification"),
        Item(
            "6",
            "Model output verification",
            "How near the output comes to the data that the model was tuned on",
            "against calibration data",
        ),
        Item(
            "7", "Model analysis", "How the output answers to a change in an input", "a check of sensitivity"
        ),
        Item(
            "8",
            "Model output corroboration",
            "How near the output comes to data that played no part in building the model",
            "against held-back data",
        ),
    ),
)

STRESS_DES = Standard(
    "STRESS-DES",
    "The twenty items of Monks and others (2019), Journal of Simulation 13(1), 55–67, numbered as in its "
    "checklist for discrete-event simulation.",
    (
        Item("1.1", "Purpose of the model", "Why it was built", "use"),
        Item("1.2", "Model outputs", "The measures that it reports", "measures"),
        Item("1.3", "Experimentation aims", "What its scenarios or searches set out to learn", NEVER),
        Item("2.1", "Base model overview diagram", "A picture of the model", "picture"),
        Item("2.2", "Base model logic", "How it works, in words", "description"),
        Item("2.3", "Scenario logic", "How the case to be studied departs from the base case", "difference"),
        Item("2.4", "Algorithms", "Rules that stand in for people’s or machines’ decisions", NEVER),
        Item("2.5", "Components", "Its entities, activities, resources, queues, and ways in and out", NEVER),
        Item("3.1", "Data sources", "Which data there is, and where it came from", "data"),
        Item("3.2", "Pre-processing", "What was done to the data after it reached simval", "shaping"),
        Item("3.3", "Input parameters", "The inputs, and the values that they took", "inputs"),
        Item("3.4", "Assumptions", "What was taken for granted", "assumptions"),
        Item("4.1", "Initialisation", "The state that a run starts in, and any warm-up", "start"),
        Item("4.2", "Run length", "How much time a run covers", "run length"),
        Item("4.3", "Estimation approach", "How many runs were made", "seeds"),
        Item("5.1", "Software or programming language", "What it was built with", "software"),
        Item("5.2", "Random sampling", "Where its random numbers come from", "seeds"),
        Item("5.3", "Model execution", "How it moves time on, and orders events that coincide", NEVER),
        Item("5.4", "System specification", "The computer that ran it, and how long that took", NEVER),
        Item("6.1", "Computer model sharing statement", "Which code it is, and how to get it", "revision"),
    ),
)

MIL_STD_3022 = Standard(
    "MIL-STD-3022",
    "The sections of the V&V Report in the US Department of Defense’s MIL-STD-3022, with its technical "
    "appendices. Its two plans and its Accreditation Report are separate documents.",
    (
        Item("", "Executive summary", "The outcome, in brief", "summary"),
        Item("1", "Problem statement", "The decision to be supported, and where the model must hold", "use"),
        Item("2", "M&S requirements and acceptability criteria", "How close is close enough", "tolerances"),
        Item("3", "M&S assumptions", "What was taken for granted", "assumptions"),
        Item("3", "M&S capabilities", "What the model can do", "description"),
        Item("3", "M&S limitations, and risks/impacts", "What limits trust in it", "limitations"),
        Item("4", "V&V task analysis: data", "Tests of the data behind the inputs", "input checks"),
        Item("4", "V&V task analysis: conceptual model", "Whether its assumptions hold", "assumptions"),
        Item("4", "V&V task analysis: design", "Whether the design is true to the concept", NEVER),
        Item(
            "4", "V&V task analysis: implementation", "Whether the code does what was meant", "verification"
        ),
        Item("4", "V&V task analysis: results", "Whether the output is close to reality", "results"),
        Item("5", "V&V recommendations", "The decision, and its reasons", "decision"),
        Item("6", "Key participants", "The experts who took part, and their roles", "panels"),
        Item("7", "Actual V&V resources expended", "The time and money that the work took", NEVER),
        Item("8", "V&V lessons learned", "What to do otherwise next time", NEVER),
        Item("A", "M&S description", "How the model works", "description"),
        Item("B", "Requirements traceability matrix", "Each tolerance, with its result", "every measure"),
        Item("C", "Basis of comparison", "The real data that the model was held to", "real data"),
        Item("J", "Test information", "Each check’s settings and figures", "checks in full"),
    ),
)

STANDARDS = {"trace": TRACE, "stress-des": STRESS_DES, "mil-std-3022": MIL_STD_3022}


def add_standard(writer: Writer, key: str) -> None:
    if (standard := STANDARDS.get(key)) is None:
        raise InputError(f"There is no standard “{key}”. simval knows {listed(list(STANDARDS))}.")
    writer.appendix(f"Where to find the items of {standard.name}")
    writer.introduction(
        "A page means that the dossier says something on the item, not that it says enough. An item that is "
        "not supplied may still be in the modellers’ own text or documents, which simval does not read."
    )
    writer.index(standard.items, "Not supplied")
    writer.postscript(standard.source)
