from pathlib import Path

from django.db import transaction

from analysis.models import Study
from analysis.web.links import public_link
from reviews.models import ReviewSeat, Round, Seat

DATA = Path(__file__).parent / "data"
SLUG = "laguardia"


def ensure_demo() -> Study:
    """Loaded once. What visitors do to it is kept."""
    return Study.objects.filter(slug=SLUG).first() or _build()


def demo_links(study: Study) -> dict[str, str | None]:
    seat = Seat.objects.filter(round__study=study, expert__name="Visitor", revoked_at=None).last()
    reviewer = ReviewSeat.objects.filter(
        review__study=study, expert__name="Visiting reviewer", revoked_at=None
    ).last()
    closed = study.rounds.filter(state=Round.State.CLOSED).first()
    return {
        "judge": seat.link if seat else None,
        "review": reviewer.link if reviewer else None,
        "results": public_link("round", study.slug, closed.number) if closed else None,
    }


@transaction.atomic
def _build() -> Study:
    # Imported here, so that later starts do without pandas and scipy.
    from simval_site.database.load_study import load_study_file
    from simval_site.demo.checks import add_demo_checks
    from simval_site.demo.descriptions import describe_demo_versions
    from simval_site.demo.findings import add_demo_findings
    from simval_site.demo.reviews import add_demo_reviews
    from simval_site.demo.rounds import BY, scripted_round, visitors_round

    study = load_study_file(DATA / "study.toml", by=BY)
    calibration, held_back = study.datasets.real()
    naive, revised = study.versions.all()
    describe_demo_versions(naive, revised, by=BY)
    add_demo_checks(study)
    scripted_round(naive, calibration)
    scripted_round(revised, held_back)
    visitors_round(revised, held_back)
    add_demo_reviews(study)
    add_demo_findings(study)
    return study
