"""A record's uncertainty in the person's language. The record itself stays English."""

from collections.abc import Mapping
from typing import Any

from methodologies.engine.words import _, gettext_noop, translated

CLASSES = {"HIGH": gettext_noop("HIGH"), "LOW": gettext_noop("LOW")}
LEANINGS = {
    "overestimated": gettext_noop("emissions likely overestimated"),
    "underestimated": gettext_noop("emissions likely underestimated"),
    "undetermined": gettext_noop("direction undetermined"),
}


def answer_label(answer: Mapping[str, Any]) -> str:
    return ", ".join(map(translated, filter(None, [answer["group"], answer["label"]])))


def worded_uncertainty(record: Mapping[str, Any]) -> dict[str, Any]:
    found = record["uncertainty"]
    variables = [
        variable
        | {
            "label": translated(variable["label"]),
            "class": _(CLASSES.get(variable["class"], "")),
            "leaning": _(LEANINGS.get(variable["direction"], LEANINGS["undetermined"])),
        }
        for variable in found["variables"]
    ]
    tornado = [bar | {"label": translated(bar["label"])} for bar in found["tornado"]]
    return found | {"variables": variables, "tornado": tornado}
