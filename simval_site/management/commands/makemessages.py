import shutil
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

from django.apps import apps
from django.core.management.commands import makemessages
from django.template import Engine


class Command(makemessages.Command):
    help = "Writes or updates SIMVAL_HOME/locale/LOCALE/LC_MESSAGES/django.po with the text that experts see."

    def handle(self, *arguments: Any, **options: Any) -> None:
        """On a copy: Django reads the current folder and writes beside each template."""
        sources = {name: apps.get_app_config(name).path for name in ("analysis", "reviews")}
        sources["templates"] = Engine.get_default().dirs[0]
        with tempfile.TemporaryDirectory() as copy, chdir(copy):
            for name, folder in sources.items():
                shutil.copytree(folder, Path(copy, name), ignore=shutil.ignore_patterns("__pycache__"))
            super().handle(*arguments, **options)
