from django.http import HttpRequest
from django.urls import reverse

SECTIONS = {
    "": {"study": "Overview"},
    "Set up": {"datasets": "Data", "measures": "Measures", "layout": "Report", "versions": "Versions"},
    "Evidence": {
        "verification": "Verification",
        "reviews": "Face validity",
        "assumptions": "Assumptions",
        "checks": "Statistical checks",
        "rounds": "Turing tests",
    },
    "Outcome": {"findings": "Findings", "dossiers": "Dossier"},
    "Manage": {"experts": "Experts", "members": "Members", "study_settings": "Settings", "log": "Log"},
}


def study_context(request: HttpRequest) -> dict[str, object]:
    """For every page behind the study's door: the study, the member, and the menu."""
    if (member := getattr(request, "member", None)) is None:
        return {}
    urls = {name: reverse(name, args=[member.study.slug]) for group in SECTIONS.values() for name in group}
    current = max((url for url in urls.values() if request.path.startswith(url)), key=len)
    sections = [
        {
            "label": label,
            "links": [
                {"label": text, "url": urls[name], "current": urls[name] == current}
                for name, text in group.items()
            ],
        }
        for label, group in SECTIONS.items()
    ]
    return {"member": member, "study": member.study, "sections": sections}
