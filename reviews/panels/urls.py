"""A study’s experts, and the routes by which a round or a review changes its panel."""

from django.urls import URLPattern, path

from reviews.panels import expert_views, seat_views, slips

urlpatterns = [
    path("experts/", expert_views.experts, name="experts"),
    path("experts/<int:number>/", expert_views.edit, name="expert"),
]


def seat_routes(kind: str, name: str) -> list[URLPattern]:
    """For a "round" or a "review" to include under its own address. Their names begin with `name`."""
    views = {
        "remove": seat_views.remove,
        "revoke": seat_views.revoke,
        "replace": seat_views.replace,
        "exclude": seat_views.exclude,
        "code": slips.slips,
    }
    for_one_seat = [
        path(f"panel/<int:seat_id>/{action}/", view, {"kind": kind}, name=f"{name}_{action}")
        for action, view in views.items()
    ]
    return [*for_one_seat, path("slips/", slips.slips, {"kind": kind}, name=f"{kind}_slips")]
