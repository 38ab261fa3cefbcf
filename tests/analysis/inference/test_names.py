import pytest

from analysis.inference.names import quantity_in, unit_in


@pytest.mark.parametrize(
    ("name", "quantity", "unit"),
    [
        ("min_wait", "minimum", ""),
        ("wait_min", "average", "min"),
        ("wait_min_avg", "average", ""),
        ("MaxQueue", "maximum", ""),
        ("time_in_system (s)", "average", "s"),
        ("n_in_system", "level", ""),
        ("patients_waiting", "level", ""),
        ("Patient waiting time", "average", ""),
        ("all_total", "total", ""),
        ("calls_per_hour", "total", ""),
        ("Busy %", "level", "%"),
        ("flow[Boston,A]", "unknown", ""),
    ],
)
def test_what_a_name_says(name, quantity, unit):
    assert (quantity_in(name), unit_in(name)) == (quantity, unit)
