from typing import Any

from django.core.management.commands import migrate

from simval_site.database import schema, upgrade
from simval_site.database.installation_locks import one_at_a_time


class Command(migrate.Command):
    """Django's own command, with the precautions of an automatic upgrade."""

    def handle(self, *arguments: Any, **options: Any) -> None:
        with one_at_a_time():
            may_change = schema.pending_migrations() or options["migration_name"]
            if may_change and not (options["plan"] or options["check_unapplied"]):
                upgrade.announce(upgrade.back_up_sqlite())
            super().handle(*arguments, **options)
