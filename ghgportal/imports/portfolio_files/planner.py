"""What importing each row would do. Nothing is written here."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple, TypedDict

from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.stored import StoredFactors
from ghgportal.imports.models import WRITTEN, Verdict
from ghgportal.imports.portfolio_files import checks
from ghgportal.imports.portfolio_files.bulk import batches
from ghgportal.imports.portfolio_files.fields import methodology_titles
from ghgportal.imports.portfolio_files.figures import assume, calculate
from ghgportal.imports.portfolio_files.rows import Key, KeyPart, Reading, Row
from ghgportal.imports.portfolio_files.stored import Standing, Stored
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Estimate, Project, Status, Version, kind_of, place_of
from ghgportal.projects.records import REPORTS_ZERO, SUMMARY, same_figure, summarise
from ghgportal.spreadsheets.rows.fields import ACTION_FIELDS
from methodologies.engine.lookup import SharedTables
from methodologies.engine.numbers import rounded
from methodologies.engine.problems import Problem
from methodologies.registry import registry

_NO_KEY = Key(0, "", "", 0)  # For a row that does not say which estimate it is about. Nothing is stored under it.
_NOTES = ("assumptions", "uncertainty", "stated_capacity")
_ACTION = ("country", "methodology", *ACTION_FIELDS, "place")
_VERSION = ("methodology", "inputs", "editions", "editions_reason", "lifetime", "costs", *_NOTES, *SUMMARY)
_DERIVED = {"place", "inputs", "editions_reason", *SUMMARY} - {"country", "financing_share"}


class Plan(TypedDict):
    """The fields to set in a row's project, action and version, provided that these still stand as they did."""

    key: Sequence[Any]
    standing: Sequence[Any]
    project: dict[str, Any]
    action: dict[str, Any]
    version: dict[str, Any]


class _Agreed(NamedTuple):
    """A value that a good row gave. Later rows about the same project or action must agree with it."""

    value: object
    row: int


class Planner:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.factors = SharedTables(StoredFactors())
        self.rows = [reading.row(number, cells) for number, cells in reading.layout.table.rows]
        self.numbers: defaultdict[Key, list[int]] = defaultdict(list)
        for row in self.rows:
            if row.key:
                self.numbers[row.key].append(row.number)
        self.stored = Stored(self.numbers)
        self.years_of = Counter(key.of_action for key in self.numbers)
        self.agreed: dict[KeyPart, dict[str, _Agreed]] = {}  # By project or action, and then by field.
        self.blank = {Project: Project(), Action: Action(), Version: Version()}
        self.siblings: dict[int, Action | None] = {}  # By project: the action that a new one takes after.

    def outcomes(self) -> Iterator[list[dict[str, Any]]]:
        """The fields of each row's PreviewRow, a batch at a time."""
        for rows in batches(self.rows, 500):
            standings = [self.stored.standing(row.key) for row in rows if row.key]
            self.found: dict[Any, Mapping[Any, Any]] = {
                Project: Project.objects.in_bulk({each.project for each in standings} - {None}),
                Action: Action.objects.in_bulk({each.action for each in standings} - {None}),
                Version: Version.objects.in_bulk([each.version for each in standings if each.status == Status.DRAFT]),
            }
            yield [self._outcome(row) for row in rows]

    def _outcome(self, row: Row) -> dict[str, Any]:
        standing = self.stored.standing(row.key or _NO_KEY)
        plan = None
        reduction = None
        if row.left_out:
            verdict = Verdict.LEFT_OUT
            remarks = [Problem(None, row.left_out)]
        elif standing.status not in (None, Status.DRAFT):
            verdict = Verdict.LOCKED
            remarks = [Problem(None, _why_locked(standing.status))]
        elif row.number in self.reading.layout.table.overlong:
            verdict = Verdict.ERROR
            remarks = row.errors
        else:
            plan, reduction, remarks = self._plan(row, standing)
            verdict = _verdict_on(plan, standing)
        about = (_(country_names().get(row.country, "")), methodology_titles().get(row.methodology))
        return {
            "number": row.number,
            "verdict": verdict.value,
            "project": row.project,
            "action": row.action,
            "year": row.year.label if row.year else "",
            "about": " · ".join(filter(None, about)),
            "reduction": reduction,
            "remarks": [[self.reading.heading_of(each.input), each.as_json()["message"]] for each in remarks],
            "plan": plan if verdict in WRITTEN else None,
        }

    def _plan(self, row: Row, standing: Standing) -> tuple[Plan | None, float | None, list[Problem]]:
        """The plan, the row's reduction and its remarks. A row with errors has only remarks."""
        key = row.key or _NO_KEY
        old_project = self._as_it_stands(Project, standing.project, key.of_project)
        old_action = self._as_it_stands(Action, standing.action, key.of_action)
        old_draft = self._as_it_stands(Version, standing.version, key)
        project = copy(old_project)
        action = copy(old_action)
        draft = copy(old_draft)
        if row.methodology and not old_action.country:
            action = workflow.new_action(row.methodology, self._sibling_in(standing.project))
        self._check_state(row, standing, action)

        given = self.reading.description(row)
        of_project = {"number": given["project_number"]} if "project_number" in given else {}
        of_action = {name: given[name] for name in ACTION_FIELDS if name in given}
        if row.country:
            of_action["country"] = row.country
        if row.methodology in registry() and row.methodology != draft.methodology and action.is_led_by(row.methodology):
            of_action["methodology"] = row.methodology
        self._apply(row, project, key.of_project, of_project)
        self._apply(row, action, key.of_action, of_action)
        self._apply(row, draft, key, {name: given[name] for name in _NOTES if name in given})
        _set_methodology(row, action, old_action, standing, is_new_choice="methodology" in of_action)
        checks.check_result(row, given.get("result"))
        checks.check_description(row, action)
        calculation, warnings = calculate(self.reading, row, draft, self.factors)
        warnings += assume(self.reading, row, draft, calculation)
        if row.errors or not row.key or not row.year:
            return None, None, row.errors

        project.unit_id = key.unit
        action.project = project
        action.place = place_of(action.location)
        draft.estimate = Estimate(action=action, year=row.year)
        summarise(draft, calculation)
        plan = Plan(
            key=key,
            standing=standing,
            project=_changes(old_project, project, ["number"]),
            action=_changes(old_action, action, _ACTION),
            version=_changes(old_draft, draft, _VERSION),
        )
        self._agree(row, key.of_project, of_project)
        if self.years_of[key.of_action] > 1:
            # What a new action only took from its sibling is still open to a later row.
            settled = {name: value for name, value in plan["action"].items() if name not in Action.FROM_SIBLING}
            self._agree(row, key.of_action, of_action | settled)
        changes = _describe_changes(plan, old_draft, draft, self.reading.locale) if standing.version else []
        return plan, draft.emission_reduction, changes + warnings

    def _sibling_in(self, project: int | None) -> Action | None:
        if project is None:
            return None
        if project not in self.siblings:
            self.siblings[project] = self.found[Project][project].latest_action
        return self.siblings[project]

    def _as_it_stands(self, model: Any, pk: int | None, key: KeyPart) -> Any:
        """As stored, and with what earlier rows have given it."""
        thing = self.found[model].get(pk) or self.blank[model]
        if agreed := self.agreed.get(key):
            thing = copy(thing)
            vars(thing).update({name: earlier.value for name, earlier in agreed.items()})
        return thing

    def _apply(self, row: Row, thing: Project | Action | Version, key: KeyPart, values: Mapping[str, object]) -> None:
        agreed = self.agreed.get(key, {})
        for name, value in values.items():
            earlier = agreed.get(name)
            # An appraisal and a result have different methodologies, and the action takes the result's.
            takes_over = name == "methodology" and earlier and kind_of(str(earlier.value)) != kind_of(str(value))
            if earlier and earlier.value not in ("", value) and not takes_over:
                column = "project_number" if name == "number" else name
                row.refuse(column, _disagreement(thing, earlier.row))
            setattr(thing, name, value)

    def _agree(self, row: Row, key: KeyPart, values: Mapping[str, object]) -> None:
        for name, value in values.items():
            agreed = self.agreed.setdefault(key, {})
            if name not in agreed or agreed[name].value != value:
                agreed[name] = _Agreed(value, row.number)

    def _check_state(self, row: Row, standing: Standing, action: Action) -> None:
        if row.key:
            checks.check_not_repeated(row, self.numbers[row.key], self.reading.locale)
        checks.check_no_twins(row, standing, self.stored)
        checks.check_open(row, action)
        checks.check_country(row, self.found[Action].get(standing.action), standing)


def _set_methodology(row: Row, action: Action, old: Action, standing: Standing, is_new_choice: bool) -> None:
    """An action either has a methodology or reports zero, and it cannot change from one kind to the other."""
    reports_zero = row.methodology in REPORTS_ZERO
    exists = bool(old.country)
    if exists and reports_zero and old.methodology:
        message = _("This action has a methodology, which cannot change. Use another name for a new action.")
        row.refuse("methodology", message)
    elif exists and row.methodology and not reports_zero and not old.methodology:
        message = _("This action reports zero, which cannot change. Use another name for a new action.")
        row.refuse("methodology", message)
    elif reports_zero:
        action.result = row.methodology
    elif is_new_choice:
        action.adopt(row.methodology, keep_result=standing.has_other_years or (exists and not standing.version))


def _verdict_on(plan: Plan | None, standing: Standing) -> Verdict:
    if plan is None:
        return Verdict.ERROR
    if not (plan["project"] or plan["action"] or plan["version"]):
        return Verdict.UNCHANGED
    return Verdict.UPDATE if standing.version else Verdict.NEW


def _disagreement(thing: Project | Action | Version, earlier_row: int) -> str:
    if isinstance(thing, Project):
        message = _(
            "Row {number} says otherwise of the same project. Make them agree, or give each project its own name."
        )
    else:
        message = _(
            "Row {number} says otherwise of the same action. Make them agree, or give each action its own name."
        )
    return message.format(number=f"{earlier_row:,}")


def _why_locked(status: str | None) -> str:
    if status == Status.SUBMITTED:
        return _("This estimate is submitted.")
    label = Status(status or "").label.lower()
    return _("This estimate is {status}. To change it, start a correction on its page.").format(status=label)


def _changes(old: object, new: object, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(new, name) for name in names if getattr(new, name) != getattr(old, name)}


def _describe_changes(plan: Plan, old: Version, new: Version, locale: str) -> list[Problem]:
    names = [name for name in new.inputs | old.inputs if new.inputs.get(name) != old.inputs.get(name)]
    names += [name for name in plan["action"] | plan["version"] if name not in _DERIVED]
    names += [f"project_{name}" for name in plan["project"]]
    sentences = [_("Changes {names}.").format(names=", ".join(names))] if names else []
    if old.emission_reduction is not None and not same_figure(old.emission_reduction, new.emission_reduction):
        sentences.append(_("The draft now has {tonnes} tCO2e.").format(tonnes=rounded(old.emission_reduction, locale)))
    return [Problem(None, " ".join(sentences))] if sentences else []
