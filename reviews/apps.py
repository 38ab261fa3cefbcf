from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "reviews"

    def ready(self) -> None:
        from analysis.services.events import recorded
        from reviews.findings.feed import follow

        recorded.connect(follow)
