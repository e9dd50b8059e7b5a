"""A request's changes to a draft, judged by the forms of the pages that make the same changes."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from ghgportal.accounts.models import Person
from ghgportal.api.errors import ErrorResponse, problems_of, refuse_any
from ghgportal.api.forms import LOCALE, as_posted, cleaned, with_changes
from ghgportal.api.inputs import shape_problems
from ghgportal.projects import workflow
from ghgportal.projects.costs import cost_obstacles
from ghgportal.projects.designs import design_of
from ghgportal.projects.forms import NotesForm
from ghgportal.projects.forms.drafts import ASSUMPTIONS, CHOOSABLE, EditionsForm
from ghgportal.projects.models import Version
from ghgportal.projects.readiness import outstanding
from ghgportal.projects.records import calculation_of, record_of, summarise
from methodologies.drafts import carried_over
from methodologies.economics.costs import read_costs
from methodologies.engine import Methodology
from methodologies.engine.numbers import shorten
from methodologies.engine.problems import Problem
from methodologies.engine.schema import Record, Remark
from methodologies.engine.spelling import suggest
from methodologies.registry import registry


def methodology_named(key: str, status: int = 422) -> Methodology:
    if key not in registry():
        raise ErrorResponse.of(
            status, "methodology", f"“{shorten(key)}” is not a methodology.{suggest(key, registry())}"
        )
    return registry()[key]


@dataclass(frozen=True)
class Presented:
    """A version as the API gives it, with the record that its revision stands for."""

    version: Version
    record: Record | None
    errors: list[Remark]
    unconfirmed: list[str]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.version, name)


def presented(version: Version) -> Presented:
    shown = workflow.show(version)
    problems = problems_of(outstanding(version, shown.calculation)) if version.is_draft else []
    unconfirmed = [problem.input for problem in problems if problem.unconfirmed and problem.input]
    return Presented(version, shown.record, [problem.as_json() for problem in problems], unconfirmed)


@transaction.atomic
def change(person: Person, version: Version, revision: int, sent: Mapping[str, Any]) -> None:
    """Each field that is sent replaces the draft's. If any is refused, nothing changes."""
    workflow.edit_draft(person, version, revision)  # Locks the draft, if it is still at this revision.
    if sent.get("methodology", version.methodology) != version.methodology:
        _switch(person, version, sent["methodology"])
    changes = _inputs(version, sent) | _notes(version, sent) | _editions(version, sent) | _costs(sent)
    trial = copy(version)
    for name, value in changes.items():
        setattr(trial, name, value)
    workflow.edit_draft(person, version, version.revision, **changes, **_assumptions(trial, sent))
    if sent.get("costs"):
        refuse_any(cost_obstacles(version.costs, version.lifetime, calculation_of(version)))
    if sent.get("confirm"):
        workflow.confirm_own_values(person, version, version.revision, _to_confirm(version, sent["confirm"]))


@transaction.atomic
def change_design(person: Person, version: Version, design: int, revision: int, sent: Mapping[str, Any]) -> None:
    """As `change`, for the fields that one design has of its own."""

    def edit(**changes: Any) -> Version:
        workflow.edit_design(person, version, design, version.revision, **changes)
        return design_of(version, design)

    workflow.edit_design(person, version, design, revision)
    edited = design_of(version, design)
    if "name" in sent:
        edited = edit(design_name=sent["name"].strip())
    if sent.get("methodology", edited.methodology) != edited.methodology:
        target = switch_target(edited, sent["methodology"])
        edited = edit(methodology=target.key, inputs=carried_over(calculation_of(edited), target))
    edited = edit(**_inputs(edited, sent), **_costs(sent))
    edited = edit(**_assumptions(edited, sent))
    if sent.get("costs"):
        refuse_any(cost_obstacles(edited.costs, edited.lifetime, calculation_of(edited)))
    if sent.get("confirm"):
        edit(**workflow.confirmation_of(edited, _to_confirm(edited, sent["confirm"])))


def _to_confirm(version: Version, names: list[str]) -> list[str]:
    paths = [name.removeprefix("inputs.") for name in names]
    questions = calculation_of(version).scope.questions() if version.methodology else ()
    given = {scope.path(declared.name) for scope, declared in questions if scope.given(declared.name)}
    unknown = [path for path in paths if path not in given]
    refuse_any(Problem("confirm", f"The draft uses no value for “{shorten(path)}”.") for path in unknown)
    return paths


def switch_target(version: Version, key: str) -> Methodology:
    if not version.methodology:
        raise ErrorResponse.of(422, "methodology", "This action reports zero, so it takes no methodology.")
    return methodology_named(key)


def _switch(person: Person, version: Version, key: str) -> None:
    target = switch_target(version, key)
    inputs = carried_over(calculation_of(version), target)
    workflow.switch_methodology(person, version, version.revision, key, inputs)


def _inputs(version: Version, sent: Mapping[str, Any]) -> dict[str, Any]:
    if "inputs" not in sent:
        return {}
    refuse_any(shape_problems(registry()[version.methodology].declared if version.methodology else {}, sent["inputs"]))
    return {"inputs": {name: entry for name, entry in sent["inputs"].items() if entry is not None}}


def _notes(version: Version, sent: Mapping[str, Any]) -> dict[str, Any]:
    notes = cleaned(NotesForm(with_changes(version, NotesForm, sent), copy(version), LOCALE))
    return {name: value for name, value in notes.items() if name in sent}


def _editions(version: Version, sent: Mapping[str, Any]) -> dict[str, Any]:
    if "editions" not in sent and "editions_reason" not in sent:
        return {}
    chosen = sent.get("editions", version.editions)
    only = f"An estimate can choose the edition of {' and '.join(CHOOSABLE)} only."
    refuse_any(Problem(f"editions.{table}", only) for table in chosen if table not in CHOOSABLE)
    form = EditionsForm(chosen | with_changes(version, EditionsForm, sent), copy(version))
    data = cleaned(form, "editions.", editions_reason="editions_reason")
    return {name: data[name] for name in ("editions", "editions_reason")}


def _costs(sent: Mapping[str, Any]) -> dict[str, Any]:
    if "costs" not in sent:
        return {}
    costs, errors = read_costs(sent["costs"] or None)
    refuse_any(errors)
    return {"costs": costs}


def _assumptions(trial: Version, sent: Mapping[str, Any]) -> dict[str, Any]:
    """Answers, ranges and lifetime. Which of them can be given follows from the record, so the checks come last."""
    changes = {}
    for part, (form_class, _, _) in reversed(ASSUMPTIONS.items()):
        field = form_class.target
        stored = getattr(trial, form_class.target)
        if field not in sent:
            continue
        # What is sent back as it was read is kept, even if it is no longer asked for.
        kept = {key: value for key, value in sent[field].items() if stored.get(key) == value}
        setattr(trial, field, kept)
        if kept != sent[field]:
            summarise(trial)
            record = record_of(trial)
            if not record or not record.get(part):
                why = "This estimate has nothing for these to apply to." if record else "Complete the inputs first."
                raise ErrorResponse.of(422, field, why)
            form = form_class(as_posted({**sent[field], "revision": trial.revision}), trial, record, LOCALE)
            unasked = f"This is not asked for. Use: {', '.join(form.asked)}."
            refuse_any(Problem(f"{field}.{key}", unasked) for key in sent[field] if key not in {*form.asked, *kept})
            setattr(trial, field, cleaned(form, f"{field}.")[field])
        changes[field] = getattr(trial, field)
    return changes
