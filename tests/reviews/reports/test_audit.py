import random

import numpy as np
import pytest
from msgspec.structs import replace

from analysis.tables.recipe import PeriodData
from reviews.records.layout import Layout
from reviews.records.style import Format, Style
from reviews.reports.audit import audit
from reviews.reports.audit.shown import shown_measure

STYLE = Style(
    Layout("Report", ()),
    {"wait": Format("Wait", "min"), "busy": Format("Busy", "%"), "seen": Format("Seen", decimals=0)},
    {
        "wards": Format("Wards", decimals=0, absent_is_zero=True),
        "hourly": Format("Hourly wait", "min"),
    },
    {"day": "Day", "staff": "Staff"},
)
DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]


def days(seed, size=30):
    rng = random.Random(seed)
    return [
        PeriodData(
            f"day-{n}",
            {"wait": rng.gauss(25, 5), "busy": rng.uniform(60, 90), "seen": rng.randint(80, 120)},
            {
                "wards": {ward: rng.randint(5, 30) for ward in ("Ward A", "Ward B")},
                "hourly": {f"{hour:02}:00": rng.uniform(5, 40) for hour in range(8, 14)},
            },
            {"day": DAYS[n % 5], "staff": str(rng.randint(3, 6))},
        )
        for n in range(size)
    ]


def changed(periods, field, key, change):
    def one(period):
        held = getattr(period, field)
        return replace(period, **{field: held | {key: change(held[key])}})

    return list(map(one, periods))


def each_cell(change):
    return lambda cells: {label: change(value) for label, value in cells.items()}


def blank_at(*labels):
    return lambda cells: cells | dict.fromkeys(labels)


def found(real, simulated, style=STYLE, **options):
    return {flag.code.rsplit(":", 1)[0]: flag for flag in audit(style, real, simulated, **options)}


def remedies(flag):
    return [remedy.text for remedy in flag.remedies[:-1]]


REAL, SIMULATED = days(1), days(2)


def test_honest_samples_and_empty_ones_have_no_flags():
    assert audit(STYLE, REAL, SIMULATED) == audit(STYLE, REAL, []) == []


@pytest.mark.parametrize(
    ("field", "key", "change", "remedy"),
    [
        ("values", "wait", round, "Round both to whole numbers"),
        ("values", "wait", lambda v: 5 * round(v / 5), "Round both to multiples of 5"),
        ("values", "busy", lambda v: round(2 * v) / 2, "Round both to multiples of 0.5"),
        ("series", "hourly", each_cell(round), "Round both to whole numbers"),
        ("series", "wards", each_cell(lambda v: 5 * (v // 5)), "Round both to multiples of 5"),
    ],
)
def test_a_coarser_side_is_flagged_and_its_remedy_mends_it(field, key, change, remedy):
    real, simulated = changed(REAL, field, key, change), SIMULATED
    flags = found(real, simulated)
    assert list(flags) == [f"resolution:{key}"]
    [flag] = flags.values()
    assert remedies(flag) == [remedy] and "on real reports, but not on simulated" in flag.text
    group = "measures" if field == "values" else "breakdowns"
    forms, rounding = getattr(STYLE, group), flag.remedies[0]
    mended = forms | {key: replace(forms[key], decimals=rounding.decimals, step=rounding.step)}
    assert not found(real, simulated, replace(STYLE, **{group: mended}))


def test_whole_numbers_show_in_a_few_reports():
    assert list(found(changed(REAL[:4], "values", "wait", round), SIMULATED[:4])) == ["resolution:wait"]


def test_detail_that_the_report_rounds_away_is_no_giveaway():
    assert not found(REAL, changed(SIMULATED, "values", "seen", lambda v: v + 0.123))


@pytest.mark.parametrize("size", [3, 30])
@pytest.mark.parametrize(
    ("field", "key", "change", "offered"),
    [
        (
            "values",
            "wait",
            lambda v: v * 60,
            ["simulated values from seconds to", "real values from hours to"],
        ),
        ("values", "busy", lambda v: v / 100, ["simulated values from shares of 1 to percentages"]),
        (
            "series",
            "hourly",
            each_cell(lambda v: v / 60),
            ["simulated values from hours", "real values from sec"],
        ),
        ("values", "seen", lambda v: v * 100, []),
    ],
)
def test_a_unit_slip(field, key, change, offered, size):
    flag = found(REAL[:size], changed(SIMULATED[:size], field, key, change))[f"range:{key}"]
    assert "different units" in flag.text
    assert all(words in text for words, text in zip(offered, remedies(flag), strict=True))


def test_a_unit_slip_shows_though_both_sides_reach_zero():
    real, simulated = (changed(each, "values", "wait", lambda v: v * (v > 22)) for each in (REAL, SIMULATED))
    assert (
        "Zeros aside"
        in found(real, changed(simulated, "values", "wait", lambda v: v * 60))["range:wait"].text
    )


def test_a_model_that_is_far_out_is_not_blamed_on_units():
    flag = found(REAL, changed(SIMULATED, "values", "wait", lambda v: v + 40))["range:wait"]
    assert "do not overlap" in flag.text and "units" not in flag.text and not remedies(flag)


@pytest.mark.parametrize(
    ("field", "key", "change", "fault", "words"),
    [
        ("values", "wait", lambda v: 25.3, "constant", "25.3 on every simulated report"),
        ("values", "wait", lambda v: None if v > 32 else v, "blanks", "and on no real one"),
        ("values", "wait", lambda v: None, "blanks", "30 of 30 simulated reports"),
        (
            "series",
            "hourly",
            lambda c: blank_at("08:00")(c) if c["09:00"] > 15 else c,
            "blanks",
            "has blanks",
        ),
        ("series", "hourly", blank_at("12:00", "13:00"), "labels", "have 6 rows, the simulated 4"),
        ("series", "wards", lambda c: c | {"Sink": 6}, "labels", "“Sink” only in the simulated data"),
        ("series", "wards", lambda c: {k.upper(): v for k, v in c.items()}, "spelling", "against “WARD A”"),
        ("context", "day", lambda t: t[:3], "spelling", "“Monday” against “Mon”"),
        ("context", "day", lambda t: f"D{DAYS.index(t)}", "labels", "only in the real data"),
        (
            "context",
            "day",
            lambda t: "Weekday" if t < "Tu" else t,
            "labels",
            "“Weekday” only in the simulated",
        ),
        ("context", "day", lambda t: t * (t != "Friday"), "blanks", "6 of 30 simulated reports"),
        ("context", "staff", lambda t: f"{t}.37", "resolution", "a whole number on real reports"),
        ("context", "staff", lambda t: "4", "constant", "4 on every simulated report"),
        ("context", "day", lambda t: "2025-03-04", "identifier", "a date"),
        ("context", "day", lambda t: f"{t} 4th March", "identifier", "a date"),
        ("context", "day", lambda t: "04/03/2025", "identifier", "a date"),
        ("context", "day", lambda t: "out_7.csv", "identifier", "a file name"),
        ("context", "day", lambda t: "Rep 12", "identifier", "a run number"),
    ],
)
def test_each_giveaway_has_its_own_flag_and_no_other(field, key, change, fault, words):
    flags = found(REAL, changed(SIMULATED, field, key, change))
    assert list(flags) == [f"{fault}:{key}"]
    assert words in flags[f"{fault}:{key}"].text


def test_reports_that_fill_different_numbers_of_rows():
    rng = random.Random(3)
    real, simulated = (
        changed(each, "series", "hourly", lambda c, n=n: blank_at(*rng.sample(list(c), n))(c))
        for each, n in ((REAL, 1), (SIMULATED, 4))
    )
    assert "fills 5 rows on a real report, and 2 on" in found(real, simulated)["rows:hourly"].text


@pytest.mark.parametrize(("text", "words"), [("day-{}", "own key"), ("{}", "run number")])
def test_context_that_names_its_period_is_flagged_even_on_both_sides(text, words):
    real, simulated = (
        [replace(p, context=p.context | {"day": text.format(n)}) for n, p in enumerate(each)]
        for each in (REAL, SIMULATED)
    )
    assert words in found(real, simulated)["identifier:day"].text


@pytest.mark.parametrize("text", ["06:00-14:00", "March", "3 Decorators", "Prep 2", "Runway 4", "2.5"])
def test_ordinary_context_is_no_identifier(text):
    assert not found(*(changed(each, "context", "day", lambda _: text) for each in (REAL, SIMULATED)))


def test_duplicated_reports():
    assert "1 of 31 real reports" in found([*REAL, REAL[4]], SIMULATED)["duplicates-real:"].text
    assert "duplicates-simulated:" in found(REAL, SIMULATED[:1] * 30)
    assert list(found(REAL, REAL[::-1])) == ["duplicates-across:"]
    saved_shorter = changed(REAL, "values", "wait", lambda v: round(v, 4))
    assert "30 of 30 simulated" in found(REAL, saved_shorter)["duplicates-across:"].text


@pytest.mark.parametrize("key", ["wait", "seen"])
def test_the_same_data_as_both_shows_in_a_single_figure(key):
    style = Style(STYLE.layout, {key: STYLE.measures[key]}, {}, {})
    assert list(found(REAL, REAL, style)) == ["duplicates-across:"]


def test_a_paired_model_may_match_a_day_but_not_most_days():
    assert found(REAL, [REAL[0], *SIMULATED[1:]])
    assert not found(REAL, [REAL[0], *SIMULATED[1:]], paired=True)
    assert found(REAL, REAL, paired=True)


def test_a_code_follows_the_values_at_fault_and_no_others():
    def code(real):
        return found(changed(real, "values", "wait", round), SIMULATED)["resolution:wait"].code

    assert code(REAL) == code(changed(REAL, "values", "busy", lambda v: v + 1)) != code(days(3))


@pytest.mark.parametrize(("decimals", "step"), [(0, None), (1, None), (2, None), (0, 5), (2, 0.25), (1, 0.1)])
def test_the_audit_rounds_as_reports_do(decimals, step):
    form = Format("Wait", decimals=decimals, step=step)
    values = [n / 200 for n in range(-3000, 3000)] + np.random.default_rng(1).normal(0, 1e4, 500).tolist()
    periods = [PeriodData("", {"wait": value}) for value in values]
    ticks = shown_measure("wait", form, (periods, periods)).ticks["real"][:, 0]
    assert (ticks / 10**decimals).tolist() == list(map(form.rounded, values))


@pytest.mark.parametrize("value", [0.0, 1e-300, 1e300, -1e18, None])
def test_extreme_values_and_empty_breakdowns_do_not_break_it(value):
    odd = changed(changed(SIMULATED, "values", "wait", lambda _: value), "series", "hourly", lambda _: {})
    assert {"wait", "hourly"} == {flag.subject.key for flag in audit(STYLE, REAL, odd)}
    assert "duplicates-across:" in found(odd, odd)


def test_means_of_a_few_whole_minutes_may_coincide():
    rng = np.random.default_rng(1)
    means = [float(rng.poisson(14, rng.choice([17, 19, 19, 19, 20, 22, 23])).mean()) for _ in range(365)]
    means += rng.normal(14, 0.86, 365).tolist()
    periods = [PeriodData(str(n), {"wait": mean}) for n, mean in enumerate(means)]
    style = Style(STYLE.layout, {"wait": STYLE.measures["wait"]}, {}, {})
    assert not found(periods[:365], periods[365:], style)
