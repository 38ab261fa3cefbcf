from pypdf import PdfReader

from tests.support import tutorial
from tests.support.tutorial import MOST_CLICKS, MOST_PAGES


def test_the_tutorial_leads_from_two_files_to_a_dossier_with_no_script(installation, new_page):
    reader = tutorial.Reader(new_page(java_script_enabled=False))
    links = tutorial.from_files_to_links(reader, installation.start()["setup"])
    assert len(set(links)) == 5
    assert len(reader.pages) <= MOST_PAGES, reader.pages
    assert reader.clicks <= MOST_CLICKS

    expert = tutorial.Reader(new_page(java_script_enabled=False))
    tutorial.judge(expert, links[0])
    tutorial.answer_by_script(installation)
    first_page = PdfReader(tutorial.from_answers_to_dossier(reader)).pages[0].extract_text()
    assert "Accepted with limits" in first_page and "scripted" in first_page and "DRAFT" not in first_page
    assert reader.met | expert.met == tutorial.NAMED
