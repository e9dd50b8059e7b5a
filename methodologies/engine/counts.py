"""The things that a methodology can count beside the tonnes."""

from collections.abc import Mapping
from typing import Any, Literal

from methodologies.engine.words import gettext_noop

Counted = Literal["households", "connections", "pumps", "vehicles"]

# Each has the same name in `Emissions`, a record, a version and a total. Different ones are never added together.
COUNTS: dict[Counted, str] = {
    "households": gettext_noop("Households"),
    "connections": gettext_noop("Connections"),
    "pumps": gettext_noop("Pumps"),
    "vehicles": gettext_noop("Vehicles"),
}


def labelled_counts(figures: Mapping[str, Any]) -> list[tuple[str, float]]:
    """Those that a record or a report holds, each with its label in English."""
    return [(label, figures[name]) for name, label in COUNTS.items() if figures.get(name) is not None]
