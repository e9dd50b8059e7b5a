"""Why a unit is refused."""

from methodologies.engine.numbers import shorten
from methodologies.engine.words import _


class UnitError(ValueError):
    """A unit that is unknown, or that does not measure what it should."""


class AmbiguousUnit(UnitError):
    """A spelling with two meanings. The message names both."""


def unknown_unit(typed: str) -> UnitError:
    return UnitError(_("“{text}” is not a unit that the portal knows.").format(text=shorten(typed)))


def ambiguous_unit(typed: str, one: str, other: str) -> AmbiguousUnit:
    message = _("“{typed}” could mean {one} or {other}. Write the one that you mean.")
    return AmbiguousUnit(message.format(typed=shorten(typed), one=one, other=other))
