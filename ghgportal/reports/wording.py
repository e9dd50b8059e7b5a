"""A record's uncertainty in the person's language. The record itself stays English."""

from methodologies.engine.schema import Record, Swing, Uncertainty, Variable
from methodologies.engine.words import _, gettext_noop, translated

CLASSES = {"HIGH": gettext_noop("HIGH"), "LOW": gettext_noop("LOW")}
LEANINGS = {
    "overestimated": gettext_noop("emissions likely overestimated"),
    "underestimated": gettext_noop("emissions likely underestimated"),
    "undetermined": gettext_noop("direction undetermined"),
}


class WordedVariable(Variable):
    leaning: str


def worded_uncertainty(record: Record) -> Uncertainty:
    uncertainty = record["uncertainty"]
    variables: list[Variable] = [_worded(variable) for variable in uncertainty["variables"]]
    tornado: list[Swing] = [{**swing, "label": translated(swing["label"])} for swing in uncertainty["tornado"]]
    return {**uncertainty, "variables": variables, "tornado": tornado}


def class_of(variable: Variable) -> str:
    return _(CLASSES.get(variable["class"] or "", ""))


def leaning_of(variable: Variable) -> str:
    return _(LEANINGS.get(variable["direction"] or "", LEANINGS["undetermined"]))


def _worded(variable: Variable) -> WordedVariable:
    label = translated(variable["label"])
    return {**variable, "label": label, "class": class_of(variable), "leaning": leaning_of(variable)}
