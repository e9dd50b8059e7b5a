"""A record of format 1 keeps no messages, so the labels that were put together for it are known by their shape."""

import re
from typing import Any

from methodologies.engine.schema import Record
from methodologies.engine.words import Message, Phrase, gettext_noop, translated

# As release 0.1.0 worded them. Of two that could both match, the longer comes first.
_SHAPES = [
    Phrase(words)
    for words in (
        gettext_noop("Amount of {waste}"),
        gettext_noop("Carbon in decaying old {waste}"),
        gettext_noop("Carbon in decaying {waste}"),
        gettext_noop("Degradable carbon in {waste}"),
        gettext_noop("Fossil carbon in {waste}"),
        gettext_noop("Mean undecayed share of {waste}"),
        gettext_noop("Share left of {waste}"),
        gettext_noop("Share taken of {waste}"),
        gettext_noop("Landfill ({site})"),
        gettext_noop("Model office's {service} at {place}"),
        gettext_noop("Year {year}"),
    )
]
_ROW = Phrase(gettext_noop("{item} {number}"))
_ROW_SHAPE = re.compile(r"(?P<item>.+) (?P<number>\d+)")


def with_composed_labels(record: Record) -> Record:
    """An equal record, in which such labels are Messages."""
    copy: Any = dict(record)
    for part in ("inputs", "factors", "steps"):
        copy[part] = [_line(line) for line in copy[part]]
    return copy


def _line(line: dict[str, Any]) -> dict[str, Any]:
    return line | {key: _composed(line[key]) for key in ("label", "group") if line.get(key)}


def _composed(label: str) -> str:
    if translated(label) != label:
        return label  # It is declared whole.
    for phrase, shape in [*((each, each.pattern) for each in _SHAPES), (_ROW, _ROW_SHAPE)]:
        if match := shape.fullmatch(label):
            return Message(label, phrase.words, {name: Message(part) for name, part in match.groupdict().items()})
    return label
