"""What a methodology file needs. docs/architecture.md explains how the pieces fit."""

from methodologies.engine.conditions import ALWAYS, Condition, any_row, given, is_
from methodologies.engine.inputs import (
    Choice,
    Default,
    Flag,
    FromTable,
    Inferred,
    Input,
    Options,
    Quantity,
    Rows,
    Text,
    constant,
    only,
)
from methodologies.engine.methodology import (
    ADB,
    BASELINE,
    CLEER,
    PROJECT,
    Emissions,
    Example,
    Framework,
    Methodology,
    Page,
)
from methodologies.engine.numbers import rounded
from methodologies.engine.problems import NoDefault
from methodologies.engine.ranges import DAYS, EFFICIENCY, HOURS, LOSS, POSITIVE, SIGNED, Range
from methodologies.engine.scope import Scope
from methodologies.engine.terms import Exact, Term, exp, larger, smaller, total

__all__ = [
    "ADB",
    "ALWAYS",
    "BASELINE",
    "CLEER",
    "DAYS",
    "EFFICIENCY",
    "HOURS",
    "LOSS",
    "POSITIVE",
    "PROJECT",
    "SIGNED",
    "Choice",
    "Condition",
    "Default",
    "Emissions",
    "Exact",
    "Example",
    "Flag",
    "Framework",
    "FromTable",
    "Inferred",
    "Input",
    "Methodology",
    "NoDefault",
    "Options",
    "Page",
    "Quantity",
    "Range",
    "Rows",
    "Scope",
    "Term",
    "Text",
    "any_row",
    "constant",
    "exp",
    "given",
    "is_",
    "larger",
    "only",
    "rounded",
    "smaller",
    "total",
]
