"""Where the published documents are wrong or silent, and what the portal does instead. The list is `errata.toml`."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from methodologies.engine.schema import Ruling


@dataclass(frozen=True)
class Erratum:
    title: str
    where: str
    printed: str
    ruling: str
    effect: str  # What following the printed text would do.


_ENTRIES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
ERRATA = {key: Erratum(**fields) for key, fields in _ENTRIES.items()}


def ruling(key: str) -> Ruling:
    """An erratum as a record holds it."""
    erratum = ERRATA[key]
    return {
        "id": key,
        "title": erratum.title,
        "where": erratum.where,
        "printed": erratum.printed,
        "ruling": erratum.ruling,
        "effect": erratum.effect,
    }
