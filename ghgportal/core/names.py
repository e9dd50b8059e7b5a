"""When two names are the same name. It is decided here, because SQLite knows the case of ASCII letters only."""

import unicodedata
from typing import TypeVar

from django.db.models import Model, QuerySet

M = TypeVar("M", bound=Model)

# A soft hyphen, a zero-width space, a word joiner and a byte-order mark. They come along with pasted text.
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x2060, 0xFEFF])


def folded(name: str) -> str:
    """Equal for names that differ only in case, spacing or Unicode form. Accents tell names apart."""
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name.translate(_INVISIBLE))
        name = unicodedata.normalize("NFKC", name.casefold())
    return " ".join(name.lower().split())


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
