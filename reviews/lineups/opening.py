from django.db import transaction

from analysis.errors import InputError
from analysis.jsonable import jsonable
from analysis.models.fields import new_token
from reviews.lineups.draw import draw_lineup, values_of
from reviews.lineups.readiness import Material, readiness
from reviews.models import Lineup, LineupSeal
from reviews.panels.seats import give_orders
from reviews.panels.states import mark_open, require_state
from reviews.records.lineup_charts import LineupCharts
from reviews.records.lineup_design import LineupDesign
from reviews.records.round_design import sealed_fingerprint


@transaction.atomic
def open_lineup(lineup: Lineup, *, by: str) -> None:
    require_state(lineup, Lineup.State.DRAFT)
    lineup.refresh_from_db()
    state = readiness(lineup)
    if state.material is None or state.todos:
        raise InputError(f"The line-up cannot open yet. {' '.join(todo.text for todo in state.todos)}")
    design = _freeze(lineup, state.material, state.cautions)
    seal = LineupSeal.objects.create(lineup=lineup, salt=new_token(), design=jsonable(design))
    lineup.showing = jsonable(design.charts)
    give_orders(lineup, len(design.runs))
    lineup.fingerprint = sealed_fingerprint(seal.salt, seal.design)
    mark_open(lineup, lineup.fingerprint, by=by)


def _freeze(lineup: Lineup, material: Material, cautions: list[str]) -> LineupDesign:
    seed, histories = new_token(), material.histories
    drawn = draw_lineup(histories.runs, seed)
    return LineupDesign(
        version=lineup.version.name,
        measure=lineup.measure_key,
        alpha=lineup.alpha,
        briefing=lineup.briefing,
        seed=seed,
        datasets={"real": material.real.provenance(), "simulated": material.output.provenance()},
        periods=histories.periods,
        runs=tuple(drawn),
        charts=LineupCharts(material.form, lineup.study.period_noun, values_of(histories, drawn)),
        cautions=tuple(cautions),
    )
