from pathlib import Path

import pytest

from analysis.errors import InputError
from analysis.tables.packing import pack, unpack

EVERY_KIND = 'Title\nMean Wait,ward,day,doubt,none\n4.5 min,Süd,2026-03-04,03/04/2026,\n\n,,,"03/05/2026",\n'


def test_names_are_found_whatever_their_case_and_spaces(read):
    assert read(EVERY_KIND).column(" mean_WAIT ").name == "Mean Wait"
    assert read("x,X\n1,2\n").numbers("X") == [2]


@pytest.mark.parametrize(
    ("name", "hint"), [("mean wiat", 'Did you mean "Mean Wait"'), ("zzz", 'are "Mean Wait", "ward"')]
)
def test_a_wrong_name_gets_a_hint(read, name, hint):
    with pytest.raises(InputError, match=hint):
        read(EVERY_KIND).column(name)


def test_packing_keeps_everything(read):
    table = read(EVERY_KIND)
    again = unpack(pack(table))
    assert again.frame.equals(table.frame)
    assert vars(again) | {"frame": None} == vars(table) | {"frame": None}


def test_the_first_packed_format_still_unpacks():
    table = unpack((Path(__file__).parent / "files" / "version_1.packed").read_bytes())
    assert table.preview() == [("4.5", "Süd", "2026-03-04", "03/04/2026", ""), ("", "", "", "03/05/2026", "")]
    assert (table.rows.tolist(), table.questions[0].option) == ([3, 5], "date_order")


def test_other_bytes_are_not_unpacked():
    with pytest.raises(ValueError, match="not a table"):
        unpack(b"a,b\n")
