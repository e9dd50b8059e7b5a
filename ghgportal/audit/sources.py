"""The tables that make up the log: every simple-history table of any app, and the events by kind."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.apps import apps
from django.db.models import QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from simple_history.models import HistoricalChanges

from ghgportal.audit.models import Event

LABELS = {
    "api.token": _("API token"),
    "factors.edition": _("Factor edition"),
    "factors.editionrow": _("Factor"),
    "projects.version": _("Version of an estimate"),
}


@dataclass(frozen=True)
class Source:
    key: str
    label: object  # Lazy text, which str() translates.
    model: Any  # Event, or one of the models that simple-history makes at run time.
    # The names of its fields for the time and the person.
    when: str = "history_date"
    who: str = "history_user"

    def rows(self) -> QuerySet:
        if self.model is Event:
            return Event.objects.filter(kind=self.key)
        return self.model.objects.all()


def histories() -> list[Any]:
    return [model for model in apps.get_models() if issubclass(model, HistoricalChanges)]


@cache
def sources() -> dict[str, Source]:
    found = [Source(key, label, Event, when="at", who="person") for key, label in Event.Kind.choices]
    for model in histories():
        tracked = model.instance_type._meta
        label = LABELS.get(tracked.label_lower, capfirst(tracked.verbose_name))
        found.append(Source(tracked.label_lower, label, model))
    return {source.key: source for source in found}
