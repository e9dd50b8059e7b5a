"""What importing each row would do. Nothing is written here."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Any, TypedDict

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from factors.countries import country_names
from factors.stored import StoredFactors
from ghgportal.imports.models import WRITTEN, Verdict
from ghgportal.imports.portfolio_files.bulk import batches
from ghgportal.imports.portfolio_files.fields import methodology_titles
from ghgportal.imports.portfolio_files.figures import calculate
from ghgportal.imports.portfolio_files.rows import Key, Reading, Row
from ghgportal.imports.portfolio_files.stored import Standing, Stored
from ghgportal.projects import rules, workflow
from ghgportal.projects.models import Action, Estimate, Project, Status, Version, place_of
from ghgportal.projects.records import REPORTS_ZERO, SUMMARY, same_figure, summarise
from ghgportal.spreadsheets.rows.fields import ACTION_FIELDS
from methodologies.engine.lookup import SharedTables
from methodologies.engine.numbers import rounded
from methodologies.engine.problems import Problem
from methodologies.engine.words import translated
from methodologies.registry import registry

_NOTES = ("assumptions", "uncertainty", "stated_capacity")
_ACTION = ("country", "methodology", *ACTION_FIELDS, "place")
_VERSION = ("methodology", "inputs", "editions", "editions_reason", *_NOTES, *SUMMARY)
_DERIVED = {"place", "inputs", "editions_reason", *SUMMARY} - {"country", "financing_share"}


class Plan(TypedDict):
    """The fields to set in a row's project, action and version, provided that these still stand as they did."""

    key: Sequence[Any]
    standing: Sequence[Any]
    project: dict[str, Any]
    action: dict[str, Any]
    version: dict[str, Any]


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
        self.years_of = Counter(key[:3] for key in self.numbers)
        # By project or action, and then by field: the value that a good row gave, and that row's number.
        self.agreed: dict[tuple[Any, ...], dict[str, tuple[Any, int]]] = {}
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
        standing = self.stored.standing(row.key or Key(0, "", "", 0))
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
            changed = plan and (plan["project"] or plan["action"] or plan["version"])
            written = Verdict.UPDATE if standing.version else Verdict.NEW
            verdict = written if changed else Verdict.UNCHANGED if plan else Verdict.ERROR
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
        key = row.key or Key(0, "", "", 0)
        old_project = self._as_it_stands(Project, standing.project, key[:2])
        old_action = self._as_it_stands(Action, standing.action, key[:3])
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
        if row.methodology in registry() and row.methodology != draft.methodology:
            of_action["methodology"] = row.methodology
        self._apply(row, project, key[:2], of_project)
        self._apply(row, action, key[:3], of_action)
        self._apply(row, draft, key, {name: given[name] for name in _NOTES if name in given})
        self._check_action(row, action, old_action, of_action, standing)
        calculation, warnings = calculate(self.reading, row, draft, self.factors)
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
        self._agree(row, key[:2], of_project)
        if self.years_of[key[:3]] > 1:
            # What a new action only took from its sibling is still open to a later row.
            settled = {name: value for name, value in plan["action"].items() if name not in Action.FROM_SIBLING}
            self._agree(row, key[:3], of_action | settled)
        changes = _describe_changes(plan, old_draft, draft, self.reading.locale) if standing.version else []
        return plan, draft.emission_reduction, changes + warnings

    def _sibling_in(self, project: int | None) -> Action | None:
        if project is None:
            return None
        if project not in self.siblings:
            self.siblings[project] = self.found[Project][project].latest_action
        return self.siblings[project]

    def _as_it_stands(self, model: Any, pk: int | None, key: tuple[Any, ...]) -> Any:
        """As stored, and with what earlier rows have given it."""
        thing = self.found[model].get(pk) or self.blank[model]
        if agreed := self.agreed.get(key):
            thing = copy(thing)
            vars(thing).update({name: value for name, (value, __) in agreed.items()})
        return thing

    def _apply(self, row: Row, thing: Any, key: tuple[Any, ...], values: Mapping[str, Any]) -> None:
        agreed = self.agreed.get(key, {})
        for name, value in values.items():
            earlier, number = agreed.get(name, ("", 0))
            if earlier not in ("", value):
                row.refuse(
                    "project_number" if name == "number" else name,
                    _(
                        "Row {number} says otherwise of the same project. Make them agree, or give each project its own name."
                    ).format(number=f"{number:,}")
                    if isinstance(thing, Project)
                    else _(
                        "Row {number} says otherwise of the same action. Make them agree, or give each action its own name."
                    ).format(number=f"{number:,}"),
                )
            setattr(thing, name, value)

    def _agree(self, row: Row, key: tuple[Any, ...], values: Mapping[str, Any]) -> None:
        for name, value in values.items():
            agreed = self.agreed.setdefault(key, {})
            if name not in agreed or agreed[name][0] != value:
                agreed[name] = value, row.number

    def _check_state(self, row: Row, standing: Standing, action: Action) -> None:
        if row.key and len(numbers := self.numbers[row.key]) > 1:
            other = next(number for number in numbers if number != row.number)
            same = (
                _("Row {other} has the same project, action and year, and so do {count} more.").format(
                    other=f"{other:,}", count=rounded(len(numbers) - 2, self.reading.locale)
                )
                if len(numbers) > 2
                else _("Row {other} has the same project, action and year.").format(other=f"{other:,}")
            )
            advice = _(
                "If they are different actions, rename them, or add a column such as an id to the name under “Columns”."
            )
            row.refuse("action", f"{same} {advice}")
        if standing.project in self.stored.twin_projects:
            row.refuse("project", _("The operating unit has two projects of this name. Rename one of them first."))
        if standing.action in self.stored.twin_actions:
            row.refuse("action", _("The project has two actions of this name. Rename one of them first."))
        if reason := row.year and rules.why_closed(row.year):
            row.refuse("year", reason)
        if reason := rules.why_archived(action):
            row.refuse("action", reason)
        stored = self.found[Action].get(standing.action)
        if stored and row.country not in ("", stored.country):
            if reason := rules.why_country_is_fixed(stored, row.country):
                row.refuse("country", reason)
            elif standing.has_other_years:  # The preview would not show their new figures.
                message = _("The action is in {country} and has other years. Change its country on its page.")
                row.refuse("country", message.format(country=translated(stored.get_country_display())))

    def _check_action(
        self, row: Row, action: Action, old: Action, given: Mapping[str, Any], standing: Standing
    ) -> None:
        zero = row.methodology in REPORTS_ZERO
        if row.methodology and old.country and zero == bool(old.methodology):
            row.refuse(
                "methodology",
                _("This action has a methodology, which cannot change. Use another name for a new action.")
                if zero
                else _("This action reports zero, which cannot change. Use another name for a new action."),
            )
        elif zero:
            action.result = row.methodology
        elif "methodology" in given:
            action.adopt(row.methodology, keep_result=standing.has_other_years)
        results = registry()[row.methodology].results if row.methodology in registry() else [row.methodology]
        if row.methodology and given.get("result", results[0]) not in results:
            row.refuse(
                "result",
                _("With {methodology}, use one of: {choices}.").format(
                    methodology=row.methodology, choices=", ".join(results)
                ),
            )
        try:
            action.clean()
        except ValidationError as error:
            unread = {problem.input for problem in row.errors}
            for name, messages in error.message_dict.items():
                if name != "longitude" or not unread & {"latitude", "longitude"}:
                    row.refuse(name, " ".join(messages))


def _why_locked(status: str | None) -> str:
    if status == Status.SUBMITTED:
        return _("This estimate is submitted.")
    label = Status(status or "").label.lower()
    return _("This estimate is {status}. To change it, start a correction on its page.").format(status=label)


def _changes(old: Any, new: Any, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(new, name) for name in names if getattr(new, name) != getattr(old, name)}


def _describe_changes(plan: Plan, old: Version, new: Version, locale: str) -> list[Problem]:
    names = [name for name in new.inputs | old.inputs if new.inputs.get(name) != old.inputs.get(name)]
    names += [name for name in plan["action"] | plan["version"] if name not in _DERIVED]
    names += [f"project_{name}" for name in plan["project"]]
    sentences = [_("Changes {names}.").format(names=", ".join(names))] if names else []
    if old.emission_reduction is not None and not same_figure(old.emission_reduction, new.emission_reduction):
        sentences.append(_("The draft now has {tonnes} tCO2e.").format(tonnes=rounded(old.emission_reduction, locale)))
    return [Problem(None, " ".join(sentences))] if sentences else []
