"""The organisation's name, logo, paper, fiscal year and preferred framework.

Each is the setting's if that is set, otherwise what an admin stored, and otherwise the setting's default.
"""

import mimetypes
from pathlib import Path
from typing import Any, NamedTuple

from django.conf import settings

from ghgportal.accounts.models import Organisation
from ghgportal.core.defaults import Default

SETTINGS = {"name": "ORGANISATION", "paper": "PAPER", "first_month": "FISCAL_YEAR_START_MONTH", "logo": "LOGO"}


class Logo(NamedTuple):
    content: bytes
    media_type: str


def name() -> str:
    return str(_value("name"))


def paper() -> str:
    return str(_value("paper"))


def first_month() -> int:
    """Of the fiscal year."""
    return int(_value("first_month"))


def appraisal_framework() -> str:
    """The key of the one that it prefers, or nothing. No setting gives it."""
    return Organisation.objects.values_list("appraisal_framework", flat=True).first() or ""


def logo() -> Logo | None:
    if settings.LOGO:
        return Logo(Path(settings.LOGO).read_bytes(), mimetypes.guess_type(settings.LOGO)[0] or "")
    stored = Organisation.objects.exclude(logo_type="").first()
    return Logo(bytes(stored.logo), stored.logo_type) if stored else None


def is_set_by_environment(field: str) -> bool:
    setting = getattr(settings, SETTINGS[field])
    return bool(setting) and not isinstance(setting, Default)


def stored_or_unsaved() -> Organisation:
    """An installation that was never asked has no row, and goes by the settings alone."""
    stored = Organisation.objects.first()
    return stored or Organisation(pk=Organisation.ONLY, name=name(), paper=paper(), first_month=first_month())


def _value(field: str) -> Any:
    setting = getattr(settings, SETTINGS[field])
    if is_set_by_environment(field):
        return setting
    return Organisation.objects.values_list(field, flat=True).first() or setting
