"""One page of a wizard, as a crispy form. It only shows things: the engine judges the answers."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django import forms
from django.template import Context
from django.template.loader import get_template
from django.utils.translation import get_language

from methodologies.engine import Choice, Flag, Input, Page, Quantity, Rows, Scope, Text
from methodologies.engine.answers import default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.numbers import exact
from methodologies.engine.problems import Problem
from methodologies.engine.schema import DefaultValue
from methodologies.engine.units import unit_words
from methodologies.engine.words import _, in_sentence, translated
from methodologies.forms.widgets import Menu, TextBox
from methodologies.origins import unconfirmed
from methodologies.wizard.entries import boxes

MOST_RADIOS = 6


def anchor(path: str) -> str:
    return "id_" + re.sub(r"\W+", "-", path)


def confirmation(problem: Problem) -> str:
    """What the button that keeps an own value posts. It confirms only the question that the page showed."""
    return hashlib.sha256(f"{problem.input} {problem.message}".encode()).hexdigest()[:16]


def _awaits_default(x: Scope, declared: Input) -> bool:
    """Whether only other inputs stand in the way of the default, and not a gap in the tables."""
    scope = x.without(declared.name)
    scope.peek(declared)
    at_fault = {error.input for error in scope.setting.errors}
    return bool(at_fault) and x.path(declared.name) not in at_fault


def _unit_label(unit: str) -> str:
    return _("hours") if unit == "h" else unit_words(unit)


def _per_period(declared: Quantity) -> list[tuple[str, list[tuple[str, str]]]]:
    """Groups for the end of a yearly amount's menu of units, where they are in nobody's way."""
    has_menu = len(declared.menu) > 1 or declared.unit == "h"
    if not declared.yearly or not has_menu or "/" in declared.unit:
        return []
    periods = {
        "month": (_("Per month, on average (× 12)"), _("{unit}/month")),
        "week": (_("Per week, on average (× 52)"), _("{unit}/week")),
        "day": (_("Per day, on average (× 365)"), _("{unit}/day")),
    }
    return [
        (heading, [(f"{name}/{period}", label.format(unit=_unit_label(name))) for name in declared.menu])
        for period, (heading, label) in periods.items()
    ]


@cache
def _unit_choices(declared: Quantity, language: str | None) -> tuple[list[Any], list[Any]]:
    """Its own units, and the groups per period. `language` is the present one."""
    return [(name, _unit_label(name)) for name in dict.fromkeys(declared.menu)], _per_period(declared)


@dataclass
class Question:
    """A crispy layout object for one input."""

    declared: Input
    path: str
    errors: list[Problem]
    warnings: list[Problem]
    default: DefaultValue | None = None  # One that can be overridden.
    awaits_default: bool = False  # Its default depends on an answer that is still missing.
    given: bool = False
    unconfirmed: Problem | None = None
    previous: Mapping[str, Any] | None = None
    radios: list[tuple[str, str, str]] = field(default_factory=list)
    remark: str = ""
    default_choice: "Question | None" = None  # Picks the table that its default comes from.
    fixed_unit: str = ""
    boxes: dict[str, forms.BoundField] = field(default_factory=dict)
    rows: list[tuple[str, list["Question"], "Sources"]] | None = None

    @cached_property
    def id(self) -> str:
        return anchor(self.path)

    @property
    def is_amount(self) -> bool:
        return isinstance(self.declared, Quantity)

    @property
    def has_notes(self) -> bool:
        return bool(self.previous or self.remark or self.errors or self.warnings or self.unconfirmed)

    @property
    def confirmation(self) -> str:
        return confirmation(self.unconfirmed) if self.unconfirmed else ""

    @property
    def heading(self) -> str:
        return _(self.declared.question or self.declared.label)

    @property
    def noun(self) -> str:
        return in_sentence(_(self.declared.label))

    @property
    def defaulted(self) -> bool:
        return self.default is not None or self.awaits_default

    @property
    def asks_source(self) -> bool:
        """Whether the box for its source or reason stands beside it, and not among the page's `Sources`."""
        return self.declared.overridable or (isinstance(self.declared, Choice) and self.declared.asks_reason)

    @property
    def optional(self) -> bool:
        declared = self.declared
        has_plain_default = isinstance(declared, Quantity) and declared.default is not None and not declared.overridable
        return declared.optional or has_plain_default

    @property
    def unfolded(self) -> bool:
        """Whether its fold holds something to see. Radio buttons are at rest while the first is chosen."""
        at_rest = self.radios[0][0] if self.radios else ""
        answered = self.boxes["value"].value() != at_rest or self.boxes["source"].value()
        return bool(answered or self.errors or self.warnings)

    @property
    def blank_option(self) -> str:
        """What a menu shows while nothing is chosen."""
        if self.default:
            return _("The default")
        return _("Not given") if self.declared.optional else _("Choose…")

    def render(self, form: forms.Form, context: Context, **options: Any) -> str:
        template = get_template("wizard/folded.html" if self.rows is None else "wizard/rows.html")
        return template.render({"question": self, "locale": context["locale"]})


def _with_default_choices_inside(questions: Sequence[Question]) -> list[Question]:
    """A choice between defaults goes inside the default's box, so that it is no further question to answer."""
    defaulted = {question.declared.name: question for question in questions if question.defaulted}
    outside = []
    for question in questions:
        declared = question.declared
        if isinstance(declared, Choice) and declared.chooses_default_of in defaulted:
            defaulted[declared.chooses_default_of].default_choice = question
        else:
            outside.append(question)
    return outside


class Sources:
    """One fold with the boxes for the sources of a page's answers, or of a row's."""

    def __init__(self, x: Scope, questions: Sequence[Question]) -> None:
        self.id = anchor(x.prefix) + "-sources"
        self.questions = [each for each in questions if "source" in each.boxes and not each.asks_source]

    @property
    def any_stated(self) -> bool:
        return any(question.boxes["source"].value() for question in self.questions)


class PageForm(forms.Form):
    def __init__(
        self,
        calculation: Calculation,
        page: Page,
        locale: str,
        errors: Sequence[Problem] = (),
        previous: Mapping[str, Any] | None = None,
    ) -> None:
        super().__init__(use_required_attribute=False)
        self.locale = locale
        self.shown_errors = [error for error in errors if not error.unconfirmed]
        self.unconfirmed = {problem.input: problem for problem in unconfirmed(calculation.scope, calculation.origins)}
        self.warnings = calculation.warnings
        self.previous = previous or {}
        self.questions: list[Question] = []
        self.helper = FormHelper()
        self.helper.form_tag = False
        self.helper.disable_csrf = True
        self.helper.include_media = False
        outside_rows = self._ask(calculation.scope, page.inputs)
        self.helper.layout = Layout(*outside_rows)
        self.sources = Sources(calculation.scope, outside_rows)

    @property
    def shape(self) -> str:
        """Differs whenever the page would show other questions, choices, defaults or notes."""
        parts = [
            (q.path, q.declared.label, q.default, q.defaulted, q.defaulted and q.given, q.radios, q.warnings, q.errors)
            for q in self.questions
        ]
        return hashlib.sha256(repr([parts, self.unconfirmed]).encode()).hexdigest()[:16]

    @property
    def untouched(self) -> dict[str, str]:
        """What the page would post as it stands."""
        counts = {f"{q.path}:rows": str(len(q.rows)) for q in self.questions if q.rows is not None}
        return counts | {name: box.initial for name, box in self.fields.items()}

    def _ask(self, x: Scope, inputs: Sequence[Input]) -> list[Question]:
        """Defaults come after the questions, so that what must be answered is at the top."""
        questions = [self._question(x, declared) for declared in x.asked(inputs)]
        return sorted(_with_default_choices_inside(questions), key=lambda question: question.defaulted)

    def _row(self, row: Scope, declared: Rows) -> tuple[str, list[Question], Sources]:
        questions = self._ask(row, declared.inputs)
        return translated(row.group), questions, Sources(row, questions)

    def _question(self, x: Scope, declared: Input) -> Question:
        path = x.path(declared.name)
        errors = [error for error in self.shown_errors if error.input == path]
        warnings = [warning for warning in self.warnings if warning.input == path]
        question = Question(
            declared, path, errors, warnings, given=x.given(declared.name), previous=self.previous.get(path)
        )
        question.unconfirmed = self.unconfirmed.get(path)
        self.questions.append(question)
        if isinstance(declared, Rows):
            rows = x.peek(declared) or []
            if not rows and not declared.optional:
                rows = [x.row(declared, 0, {})]  # An empty row to begin with.
            question.rows = [self._row(row, declared) for row in rows]
            return question
        if declared.overridable:
            question.default = default_of(x, declared)
            question.awaits_default = question.default is None and _awaits_default(x, declared)
        value, unit, source = boxes(declared, x.entries.get(declared.name), self.locale)
        if isinstance(declared, Choice | Flag):
            self._add_choice(question, x, value)
        else:
            self._add(question, "value", value, TextBox({"autocomplete": "off", "maxlength": 200}))
            if isinstance(declared.default, int | float):
                self.fields[path].widget.attrs["placeholder"] = exact(declared.default, self.locale)
        if isinstance(declared, Quantity):
            self._add_unit(question, declared, unit)
        if source or not isinstance(declared, Text):  # A text is only a name, and needs no source.
            self._add(question, "source", source, TextBox({"maxlength": 1000}))
        return question

    def _add_choice(self, question: Question, x: Scope, value: str) -> None:
        declared = question.declared
        if not value and not declared.overridable:
            value = boxes(declared, x.peek(declared), self.locale)[0]
        options = declared.options if isinstance(declared, Choice) else None
        offered = (
            {key: translated(label) for key, label in options.offered(x).items()}
            if options
            else {"yes": _("Yes"), "no": _("No")}
        )
        if options and value and value not in offered:
            offered[value] = translated(options.label(x, value) or value)
        if len(offered) <= MOST_RADIOS and not declared.overridable and not declared.optional:
            question.radios = [
                (key, label, translated(options.hint(x, key)) if options else "") for key, label in offered.items()
            ]
            question.remark = options.remark(x) if options else ""
        self._add(question, "value", value, Menu(choices=[("", question.blank_option), *offered.items()]))

    def _add_unit(self, question: Question, declared: Quantity, unit: str) -> None:
        menu, periods = _unit_choices(declared, get_language())
        if unit and unit not in declared.menu and not any(unit in dict(members) for __, members in periods):
            menu = [*menu, (unit, _unit_label(unit))]
        if len(menu) == 1 and not periods:
            question.fixed_unit = _unit_label(unit)
            return
        choices = [*menu, *periods]
        if declared.mixed and question.default and not unit:
            unit = declared.unit
        if not unit:
            choices.insert(0, ("", _("Unit…")))
        label = _("Unit of {label}").format(label=_(declared.label).lower())
        self._add(question, "unit", unit, Menu({"aria-label": label, "data-searchable": False}, choices))

    def _add(self, question: Question, box: str, value: str, widget: forms.Widget) -> None:
        name = question.path if box == "value" else f"{question.path}:{box}"
        widget.attrs |= {"id": anchor(name), "class": "form-select" if isinstance(widget, Menu) else "form-control"}
        if box == "value":
            widget.attrs["aria-describedby"] = f"{question.id}-hint {question.id}-notes"
        faulty = "source" if all(error.unsourced for error in question.errors) else "value"
        if question.errors and box == faulty:
            widget.attrs |= {"aria-invalid": "true", "class": f"{widget.attrs['class']} is-invalid"}
        self.fields[name] = forms.CharField(widget=widget, initial=value, required=False)
        question.boxes[box] = self[name]
