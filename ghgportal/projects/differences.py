"""What differs between two records."""

from collections.abc import Mapping
from typing import Any

Record = Mapping[str, Any]

TEXTS = {
    "action": "Name of the action",
    "description": "Description",
    "location": "Location",
    "country": "Country",
    "partners": "Partner organisations",
    "role": "Role",
    "implementation_status": "Implementation status",
    "start_date": "Start date",
    "completion_date": "Date of completion",
    "intended_results": "Intended results",
    "boundary": "Boundaries of the estimate",
    "baseline_scenario": "Baseline scenario",
    "assumptions": "Assumptions",
    "uncertainty": "Note on uncertainty",
}


def differences(before: Record, after: Record) -> list[dict[str, Any]]:
    """Each has a label and, for `before` and `after`, what `answer_value` shows or None."""
    old, new = _lines(before), _lines(after)
    return [
        {"label": (new.get(key) or old[key])["label"], "before": old.get(key), "after": new.get(key)}
        for key in new | old
        if _substance(old.get(key)) != _substance(new.get(key))
    ]


def _lines(record: Record) -> dict[str, dict[str, Any]]:
    lines = {
        "reduction": {"label": "Emission reduction", "value": record["emission_reduction"], "unit": "tCO2e"},
        "methodology": {"label": "Methodology", "text": record["about"]["title"]},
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
