"""Help with a misspelt name."""

from collections.abc import Iterable
from difflib import get_close_matches

from methodologies.engine.words import _


def suggest(typed: str, known: Iterable[str]) -> str:
    close = get_close_matches(typed[:60], list(known), n=1)
    return " " + _("Did you mean “{name}”?").format(name=close[0]) if close else ""
