from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig, apps
from django.db.backends.signals import connection_created
from django.db.models import ForeignKey
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import activate, get_language, gettext, ngettext

from ghgportal.core.catalogues import read_po_files
from ghgportal.core.lookups import ExactKey
from ghgportal.core.ordering import add_sqlite_function
from ghgportal.core.sequences import skip_ids_in_history
from ghgportal.core.triggers import drop_guards, install_guards
from methodologies.engine.words import translate_with


class PortalConfig(AppConfig):
    """The app that holds the commands."""

    name = "ghgportal"

    def ready(self) -> None:
        read_po_files()
        activate("en")  # For commands and programs. Each request, job and email sets its own language.
        translate_with(gettext, lambda: get_language() != "en", ngettext)
        ForeignKey.register_lookup(ExactKey)
        connection_created.connect(add_sqlite_function)
        # These are sent once for each app that has models, so any one of them will do.
        sender = apps.get_app_config("factors")
        pre_migrate.connect(_before_migrating, sender=sender)
        post_migrate.connect(_after_migrating, sender=sender)


def _before_migrating(using: str, plan: Sequence[object], **_: Any) -> None:
    if plan:
        drop_guards(using)


def _after_migrating(using: str, **_: Any) -> None:
    install_guards(using)
    skip_ids_in_history(using)
