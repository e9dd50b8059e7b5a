from collections.abc import Sequence
from typing import Any

from django.apps import AppConfig, apps
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import get_language, gettext, ngettext

from ghgportal.core.sequences import note_last_ids, restore_last_ids
from ghgportal.core.triggers import drop_guards, install_guards
from methodologies.engine.words import translate_with


class PortalConfig(AppConfig):
    """The app that holds the commands."""

    name = "ghgportal"

    def ready(self) -> None:
        translate_with(gettext, lambda: get_language() != "en", ngettext)
        # These are sent once for each app that has models, so any one of them will do.
        sender = apps.get_app_config("factors")
        pre_migrate.connect(_before_migrating, sender=sender)
        post_migrate.connect(_after_migrating, sender=sender)


def _before_migrating(using: str, plan: Sequence[object], **_: Any) -> None:
    if plan:
        drop_guards(using)
        note_last_ids(using)


def _after_migrating(using: str, **_: Any) -> None:
    restore_last_ids(using)
    install_guards(using)
