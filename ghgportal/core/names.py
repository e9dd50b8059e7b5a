"""Finding records by name. Names are compared in Python, because SQLite knows the case of ASCII letters only."""

from typing import TypeVar

from django.db.models import Model, QuerySet

from factors.names import folded

M = TypeVar("M", bound=Model)


def named(things: QuerySet[M], name: str, field: str = "name") -> QuerySet[M]:
    wanted = folded(name)
    return things.filter(pk__in=[pk for pk, stored in things.values_list("pk", field) if folded(stored) == wanted])


def is_taken(siblings: QuerySet[M], thing: M, name: str, field: str = "name") -> bool:
    """Whether `thing` cannot have this name. It may always keep its own, as earlier releases let duplicates in."""
    namesakes = dict(named(siblings, name, field).values_list("pk", field))
    if thing.pk not in namesakes:
        return bool(namesakes)
    del namesakes[thing.pk]
    return name in namesakes.values()
