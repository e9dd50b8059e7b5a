"""What differs between two records."""

from typing import NotRequired, TypedDict

from ghgportal.projects.models import FURTHER_DETAILS
from methodologies.economics.costs import LABELS
from methodologies.economics.figures import NAMES, unit_of
from methodologies.engine.answers import label_with_row
from methodologies.engine.schema import Description, Economics, Record, Value
from methodologies.engine.trace import input_id
from methodologies.engine.words import Phrase, gettext_noop, translated, verbatim

_OPTION = Phrase(gettext_noop("The option “{name}”"))


class Side(Value):
    """What one record says of something, as the `answer_value` tag shows it."""

    source: NotRequired[str]


class Difference(TypedDict):
    label: str
    before: Side | None
    after: Side | None


def differences(before: Record, after: Record) -> list[Difference]:
    old_labels, old = _compared(before)
    new_labels, new = _compared(after)
    labels = old_labels | new_labels
    # A later release may add a question. Until someone answers it, nothing has changed.
    new_questions = _unanswered_choices(after) - old.keys()
    return [
        {"label": translated(labels[key]), "before": old.get(key), "after": new.get(key)}
        for key in new | old
        if key not in new_questions and _substance(old.get(key)) != _substance(new.get(key))
    ]


def _unanswered_choices(record: Record) -> set[str]:
    return {input_id(answer["input"]) for answer in record["inputs"] if "text" in answer and not answer["given"]}


def _compared(record: Record) -> tuple[dict[str, str], dict[str, Side]]:
    """The label and the content of each thing that is compared, by the same keys."""
    labels = {"reduction": gettext_noop("Emission reduction"), "methodology": gettext_noop("Methodology")}
    sides: dict[str, Side] = {
        "reduction": {"value": record["emission_reduction"], "unit": "tCO2e"},
        "methodology": _declared(record["about"]["title"]),
    }
    for answer in record["inputs"]:
        key = input_id(answer["input"])
        labels[key] = label_with_row(answer)
        sides[key] = answer
    if "economics" in record:
        for label, side in _costed(record["economics"]).items():
            labels[f"costs.{label}"] = label
            sides[f"costs.{label}"] = side
    if "design" in record:
        labels["design"] = gettext_noop("Chosen design")
        sides["design"] = _typed(record["design"]["name"])
    for option in record.get("alternatives", []):
        if option["record"]:
            key = f"option:{option['id']}"
            labels[key] = _OPTION(name=verbatim(option["name"]))
            sides[key] = {"value": option["record"]["emission_reduction"], "unit": "tCO2e"}
    for label, side in _described(record["description"]).items():
        if side["text"]:
            labels[label] = label
            sides[label] = side
    return labels, sides


def _costed(economics: Economics) -> dict[str, Side]:
    sides: dict[str, Side] = {}
    if economics["abatement_cost"] is not None:
        unit = unit_of("abatement_cost", economics)
        sides[NAMES["abatement_cost"]] = {"value": economics["abatement_cost"], "unit": unit}
    for line in economics["inputs"]:
        if line["given"] or line["value"]:
            sides[line["label"]] = {"value": line["value"], "unit": line["unit"]}
    sides[LABELS["price_year"]] = _typed(str(economics["price_year"]))
    if series := economics["carbon_series"]:
        sides[LABELS["carbon_price"]] = _declared(series["title"])
    if economics["source"]:
        sides[LABELS["source"]] = _typed(economics["source"])
    return sides


def _described(description: Description) -> dict[str, Side]:
    return {
        gettext_noop("Name of the action"): _typed(description["action"]),
        gettext_noop("Description"): _typed(description["description"]),
        gettext_noop("Location"): _typed(description["location"]),
        gettext_noop("Country"): _declared(description["country"]),
        gettext_noop("Partner organisations"): _typed(description["partners"]),
        gettext_noop("Role"): _typed(description["role"]),
        gettext_noop("Implementation status"): _declared(description["implementation_status"]),
        gettext_noop("Start date"): _typed(description["start_date"]),
        gettext_noop("Date of completion"): _typed(description["completion_date"]),
        gettext_noop("Intended results"): _typed(description["intended_results"]),
        gettext_noop("Boundaries of the estimate"): _typed(description["boundary"]),
        gettext_noop("Baseline scenario"): _typed(description["baseline_scenario"]),
        **{label: _typed(description.get(name, "")) for name, label in FURTHER_DETAILS.items()},
        gettext_noop("Assumptions"): _typed(description["assumptions"]),
        gettext_noop("Note on uncertainty"): _typed(description["uncertainty"]),
    }


def _typed(text: str) -> Side:
    """A text that is its own value is never translated."""
    return {"value": text, "text": text}


def _declared(words: str) -> Side:
    return {"value": None, "text": words}


def _substance(side: Side | None) -> object:
    """What must change for there to be a difference."""
    if side is None:
        return None
    if "text" in side:
        return side["text"], side.get("source")
    return f"{side['value']:.10g}", side["unit"], side.get("source")
