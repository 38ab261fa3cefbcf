from django.db import transaction
from django.db.models import Max

from analysis.models import Study
from analysis.models.fields import save_valid
from reviews.models import Expert


@transaction.atomic
def expert_named(
    study: Study, name: str, *, role: str = "", email: str = "", scripted: bool = False
) -> Expert:
    """The same name is the same person, which is how simval knows what they have seen before."""
    study.lock()
    name = " ".join(name.split())
    expert = next((each for each in study.experts.all() if each.name.casefold() == name.casefold()), None)
    if expert is None:
        number = (study.experts.aggregate(last=Max("number"))["last"] or 0) + 1
        expert = Expert(study=study, number=number, name=name, scripted=scripted)
    expert.role, expert.email = role or expert.role, email or expert.email
    save_valid(expert)
    return expert
