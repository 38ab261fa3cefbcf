from analysis.models import Study
from tests.support.cast import text_of


def test_whoever_starts_a_study_is_its_admin(as_outsider):
    reply = as_outsider.post(
        "/new-study/", {"name": "Приёмная", "purpose": "Staffing", "period_noun": "shift"}
    )
    assert reply.url == "/studies/study/"
    assert Study.objects.get().members.get().is_admin


def test_outsiders_cannot_tell_that_a_study_exists(study, as_outsider):
    real, imagined = (as_outsider.get(f"/studies/{slug}/") for slug in (study.slug, "no-such-study"))
    assert real.status_code == imagined.status_code == 404
    assert real.content == imagined.content
    assert study.name not in text_of(as_outsider.get("/"))


def test_a_change_of_settings_shows_in_the_log(study, as_modeller):
    settings = {"name": "Clinic", "purpose": "Staffing", "period_noun": "day", "alpha": 0.1, "beta": 0.05}
    as_modeller.post("/studies/walk-in-clinic/settings/", settings)
    assert "alpha: <code>0.1</code>" in text_of(as_modeller.get("/studies/walk-in-clinic/log/"))
