from analysis.tables.recipe import Breakdown, Context, Definition, Filter, Grouping, Recipe
from analysis.tables.shaping.describe import describe_recipe


def test_a_recipe_reads_as_sentences():
    recipe = Recipe(
        filters=(Filter("t", ">=", 480.0),),
        period=Grouping("day", "t", within=("run",), clock_unit="s"),
        measures={"w": Definition("seen", "percentile", "t", percentile=91, from_unit="s", to_unit="min")},
        breakdowns={"h": Breakdown("hour", column="t")},
        context={"staff": Context("nurses")},
    )
    assert describe_recipe(recipe, {"w": "Long wait", "h": "Arrivals"}) == [
        'Only rows where "t" is at least 480 are used.',
        'Each day of "t" is one period, separately for each "run".',
        "The clock counts in s, from 00:00 on day 1.",
        'Long wait: the 91st percentile of the gap from "t" to "seen" (converted from s to min).',
        'Arrivals: the number of rows, for each hour of "t".',
        'staff: "nurses".',
    ]
