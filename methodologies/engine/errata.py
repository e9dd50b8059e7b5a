"""Where the published documents are wrong or silent, and what the portal does instead. The list is `errata.toml`."""

import tomllib
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Erratum:
    title: str
    where: str
    printed: str
    ruling: str
    effect: str  # Of following the printed text.


ERRATA = {
    key: Erratum(**fields)
    for key, fields in tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
}
