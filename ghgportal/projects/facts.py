"""A project's or an action's description, in words."""

from datetime import date
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.dates import day
from ghgportal.projects.models import FURTHER_DETAILS, INHERITED, Action, Project
from methodologies.engine.numbers import exact


class Fact(NamedTuple):
    label: str
    text: str  # Empty if it is not given.
    is_inherited: bool = False


def facts_of_project(project: Project, locale: str) -> list[Fact]:
    """Only those that it states."""
    return [Fact(_label(name), in_words(project, name, locale)) for name in INHERITED if project.states(name)]


def facts_of_action(action: Action, locale: str) -> list[Fact]:
    whole = action.in_full
    names = [INHERITED[0], "result", "type", *INHERITED[1:]]
    for name in ("financing_share", *FURTHER_DETAILS):
        if not whole.states(name):
            names.remove(name)
    return [Fact(_label(name), in_words(whole, name, locale), name in action.inherited) for name in names]


def in_words(thing: Project | Action, name: str, locale: str) -> str:
    if display := getattr(thing, f"get_{name}_display", None):
        return display()
    value = getattr(thing, name)
    if isinstance(value, date):
        return day(value)
    if name == "financing_share":
        return f"{exact(value, locale)}%"
    return value or ""


def _label(name: str) -> str:
    if name == "role":
        return _("{organisation} role").format(organisation=organisation.name())
    if name == "financing_share":
        return _("Share of the financing")
    return next(capfirst(str(field.verbose_name)) for field in Action._meta.fields if field.name == name)
