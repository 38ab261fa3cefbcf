"""A comparison of groups in words."""

from analysis.charts.spec import Axis, Chart, Series
from analysis.explain.explanation import AssumptionCheck, Explanation, FigureTable, Outlook
from analysis.explain.wording import UNDEFINED, count, listed, number, p_number, p_phrase
from analysis.stats.inputs.homogeneity import FEWEST_IN_A_GROUP, Group, GroupTest, Homogeneity

MOST_GROUPS_SHOWN = 24
_VERDICTS: dict[str, tuple[Outlook, str]] = {
    "different": ("bad", "Different: the groups should not be pooled"),
    "no-evidence": ("open", "No evidence that the groups differ"),
    "untestable": ("plain", "The groups cannot be compared"),
}


def explain_homogeneity(result: Homogeneity, label: str = "the data", unit: str = "") -> Explanation:
    outlook, verdict = _VERDICTS[result.verdict]
    tested, shown = result.verdict != "untestable", _shown(result.groups)
    return Explanation(
        title=f"Groups of {label}",
        outlook=outlook,
        verdict=verdict,
        sentence=_sentence(result),
        cautions=(_left_out(result),) if result.dropped else (),
        charts=(_chart(shown, f"{label} ({unit})" if unit else label),) if tested else (),
        tables=(_groups(result, shown), _tests(result)) if tested else (),
        assumptions=(
            AssumptionCheck("Independent values", "not checked", "Dependence makes groups seem to differ."),
        ),
        formulas=(
            "ANOVA compares means: F = mean square between groups / mean square within them.",
            "Kruskal-Wallis compares mean ranks. The k-sample Anderson-Darling "
            "test compares whole distributions.",
            f"The verdict takes the least p after Holm's adjustment, at {result.alpha:g}.",
        ),
    )


def homogeneity_assumption(result: Homogeneity | None) -> AssumptionCheck:
    name = "One population"
    if result is None:
        return AssumptionCheck(name, "not checked", "Group the values by day, shift or server to check it.")
    detail = f"{_sentence(result)} {_left_out(result)}" if result.dropped else _sentence(result)
    if result.verdict == "untestable":
        return AssumptionCheck(name, "not checked", detail)
    return AssumptionCheck(name, "doubtful" if result.verdict == "different" else "no sign against", detail)


def _sentence(result: Homogeneity) -> str:
    if result.verdict == "untestable":
        return f"The tests need two groups of at least {FEWEST_IN_A_GROUP} values, and values that vary."
    groups, p = count(len(result.groups), "group"), p_phrase(result.p_value)
    if result.verdict == "different":
        return f"The {groups} differ by more than chance explains ({p})."
    return f"The {groups} differ no more than chance allows ({p}), which does not prove them alike."


def _left_out(result: Homogeneity) -> str:
    small = f" or in too small a group ({listed(result.small_groups)})" if result.small_groups else ""
    return f"Left out of the comparison: {count(result.dropped, 'row')} with a blank{small}."


def _shown(groups: tuple[Group, ...]) -> tuple[Group, ...]:
    if len(groups) <= MOST_GROUPS_SHOWN:
        return groups
    by_mean, half = sorted(groups, key=lambda group: group.mean), MOST_GROUPS_SHOWN // 2
    return (*by_mean[:half], *by_mean[-half:])


def _chart(groups: tuple[Group, ...], axis: str) -> Chart:
    low, inner_low, median, inner_high, high = zip(*(group.five_numbers for group in groups), strict=True)
    levels = tuple(map(float, range(len(groups))))
    return Chart(
        "The groups side by side",
        "Each box holds the middle half of a group's values; the lines reach its least and greatest.",
        Axis(axis),
        Axis(categories=tuple(group.name for group in groups)),
        (Series("boxes", median, levels, low=low, high=high, inner_low=inner_low, inner_high=inner_high),),
    )


def _groups(result: Homogeneity, shown: tuple[Group, ...]) -> FigureTable:
    rows = tuple(
        (g.name, f"{g.n:,}", number(g.mean, 4), number(g.sd), number(g.five_numbers[2], 4)) for g in shown
    )
    note = f"Of {len(result.groups)} groups, those with the lowest and highest means." * (
        shown != result.groups
    )
    return FigureTable("Groups", ("Group", "Values", "Mean", "Standard deviation", "Median"), rows, note)


def _tests(result: Homogeneity) -> FigureTable:
    tests = {
        "ANOVA F": result.anova,
        "Kruskal-Wallis H": result.kruskal_wallis,
        "k-sample Anderson-Darling": result.anderson_darling,
    }
    rows = tuple((name, *_figures(test)) for name, test in tests.items() if test)
    return FigureTable("Do the groups differ?", ("Test", "Statistic", "df", "p"), rows)


def _figures(test: GroupTest) -> tuple[str, str, str]:
    p = f"{test.bound} {test.p_value:g}" if test.bound else p_number(test.p_value)
    return number(test.statistic), ", ".join(map(str, test.df)) or UNDEFINED, p
