from django.apps import AppConfig
from django.core.checks import register

from simval_site.server import system_checks


class SiteConfig(AppConfig):
    name = "simval_site"

    def ready(self) -> None:
        register(system_checks.strong_key, system_checks.TAG)
        register(system_checks.catalogue_exists, system_checks.TAG)
        register(system_checks.served_over_https, system_checks.TAG, deploy=True)
