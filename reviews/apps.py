from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "reviews"

    def ready(self) -> None:
        from analysis.features.studies.log import recorded
        from reviews.findings.feed import follow

        recorded.connect(follow)
