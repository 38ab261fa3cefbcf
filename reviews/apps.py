from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "reviews"

    def ready(self) -> None:
        from analysis.features.studies.log import recorded
        from reviews.findings.feed import follow
        from reviews.mail import reply_notices
        from reviews.panels.seats import handed_in

        recorded.connect(follow)
        recorded.connect(reply_notices.after_event)
        handed_in.connect(reply_notices.after_handing_in)
