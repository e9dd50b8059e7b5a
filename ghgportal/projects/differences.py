"""What differs between two records."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_noop

from ghgportal.projects.labels import translated_label

Record = Mapping[str, Any]

TEXTS = {
    "action": gettext_noop("Name of the action"),
    "description": gettext_noop("Description"),
    "location": gettext_noop("Location"),
    "country": gettext_noop("Country"),
    "partners": gettext_noop("Partner organisations"),
    "role": gettext_noop("Role"),
    "implementation_status": gettext_noop("Implementation status"),
    "start_date": gettext_noop("Start date"),
    "completion_date": gettext_noop("Date of completion"),
    "intended_results": gettext_noop("Intended results"),
    "boundary": gettext_noop("Boundaries of the estimate"),
    "baseline_scenario": gettext_noop("Baseline scenario"),
    "assumptions": gettext_noop("Assumptions"),
    "uncertainty": gettext_noop("Note on uncertainty"),
}


def differences(before: Record, after: Record) -> list[dict[str, Any]]:
    """Each has a label and, for `before` and `after`, what `answer_value` shows or None."""
    old = _lines(before)
    new = _lines(after)
    return [
        {"label": translated_label((new.get(key) or old[key])["label"]), "before": old.get(key), "after": new.get(key)}
        for key in new | old
        if _substance(old.get(key)) != _substance(new.get(key))
    ]


def _lines(record: Record) -> dict[str, dict[str, Any]]:
    lines = {
        "reduction": {
            "label": gettext_noop("Emission reduction"),
            "value": record["emission_reduction"],
            "unit": "tCO2e",
        },
        "methodology": {"label": gettext_noop("Methodology"), "text": record["about"]["title"]},
    }
    for answer in record["inputs"]:
        lines[f"input:{answer['input']}"] = answer | {
            "label": ", ".join(filter(None, [answer["group"], answer["label"]]))
        }
    texts = record["description"]
    return lines | {name: {"label": label, "text": texts[name]} for name, label in TEXTS.items() if texts[name]}


def _substance(line: Mapping[str, Any] | None) -> Any:
    if line is None or "text" in line:
        return line and line["text"]
    return f"{line['value']:.10g}", line["unit"], line.get("source")
