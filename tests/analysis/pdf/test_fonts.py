import pytest

from analysis.errors import InputError
from analysis.pdf import fonts
from analysis.pdf.document import Document
from analysis.pdf.font_files import signs_font, text_font


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(fonts, "system_fonts_with", lambda character: ())


@pytest.mark.parametrize("bold", [False, True])
@pytest.mark.parametrize(
    "words", ["Zażółć gęślą", "ψυχοφθόρα", "Съешь ещё", "≤≥±→←−×√∞≈≠′²Σχλμσ✓", "x̄p̂X̄H₀xᵢ10⁻³"]
)
def test_the_packaged_fonts_are_enough(pages, words, bold):
    document = Document("")
    document.paragraph(words, bold=bold)
    assert words.replace(" ", "") in "".join(pages(document)[0].split())
    assert document.undrawable == document.unshaped == ()


def test_what_cannot_be_drawn_is_shown_and_reported(pages):
    document = Document("")
    document.heading("a漢b\x00c😀d\ud800")
    assert "a�b�c�d�" in pages(document)[0]
    assert document.undrawable == ("\x00", "漢", "\ud800", "😀")


def test_right_to_left_letters_are_reported():
    document = Document("")
    document.paragraph("ok אב")
    assert (document.undrawable, document.unshaped) == ((), ("א", "ב"))


def test_a_given_font_draws_what_the_packaged_ones_lack(pages, monkeypatch):
    wide = signs_font().fontName
    monkeypatch.setattr(fonts, "signs_font", lambda: text_font(False))
    without, given = Document(""), Document("", fonts=[wide])
    for document in (without, given):
        document.paragraph("Բարեւ")
    assert (set(without.undrawable), given.undrawable) == (set("Բարեւ"), ())
    assert "Բարեւ" in pages(given)[0]


def test_a_bad_font_file_is_named(tmp_path):
    (tmp_path / "bad.ttf").write_text("not a font")
    for name in ("bad.ttf", "missing.ttf"):
        with pytest.raises(InputError, match=name):
            Document("", fonts=[tmp_path / name])
