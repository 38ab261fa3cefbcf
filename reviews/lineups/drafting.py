from analysis.features.checks.running import default_real
from analysis.models import Version
from reviews.models import Lineup


def new_lineup(version: Version) -> Lineup:
    """Unsaved, with the usual design: the first primary measure, against held-back data if there is any."""
    study = version.study
    measure = study.measures.filter(primary=True).first() or study.measures.first()
    return Lineup(
        study=study,
        version=version,
        real=default_real(study),
        measure_key=measure.key if measure else "",
        alpha=study.alpha,
    )
