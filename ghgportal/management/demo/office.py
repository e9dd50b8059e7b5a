"""The demo's officer and reviewer at work."""

from copy import deepcopy
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any

from django.utils import timezone

from ghgportal.accounts.models import OperatingUnit, Person
from ghgportal.discussion.changes import comment
from ghgportal.management.demo.stories import YEARS, Plan, Story
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, Kind, Project, ReportingYear, Version, kind_of
from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import carry_forward
from methodologies.counterparts import counterpart
from methodologies.economics.costs import financing_share
from methodologies.registry import registry

MISREADING = 1.08  # How far out a result was before its correction.
STEADY_UNITS = ("%", "km", "MW")  # Shares, one vehicle's distance and capacity do not follow the output.


@dataclass(frozen=True)
class Office:
    officer: Person
    reviewer: Person

    def add_project(self, plan: Plan, number: str) -> None:
        unit = OperatingUnit.objects.get(name=plan.unit)
        project = Project(unit=unit, name=plan.name, number=number, illustrative=True)
        workflow.add_project(self.officer, project)
        for story in plan.actions:
            self._add_story(story, project)
        if targets := {year: tonnes for year, tonnes in enumerate(plan.targets, _first_year()) if tonnes}:
            workflow.set_targets(self.officer, project, project.revision, targets)

    def _add_story(self, story: Story, project: Project) -> None:
        first_year = _last_ended_year() - len(story.stages) + 1
        first = self._start(story, project, first_year)
        for option in story.options:
            other = Story(story.methodology, story.location, story.years, **option)
            workflow.add_option(
                self.officer,
                first,
                other.name,
                chosen_name=story.design,
                inputs=other.draft_inputs(),
                costs=_costs(other),
            )
        self._advance(first, story.stages[0])
        later = [(year, stage) for year, stage in enumerate(story.stages[1:], first_year + 1) if stage != "gap"]
        growths = (output / before for before, output in pairwise([100, *story.outputs]))
        for year, stage in later:
            draft = self._carry_forward(first, year, is_ramping_up="ramp_up" in story.lifetime)
            if growth := next(growths, None):
                inputs = _measured(draft, growth)
                if stage == "corrected":
                    draft = self._approve_a_misreading(draft, growth)
                workflow.edit_draft(self.officer, draft, draft.revision, inputs=inputs)
            self._advance(draft, stage)

    def _start(self, story: Story, project: Project, year: int) -> Version:
        action = workflow.new_action(story.methodology, None)
        action.project = project
        action.name = story.name
        action.country = story.country
        origin = ""
        if example := story.as_example():
            action.name = example.title
            action.country = example.country
            action.result = story.result or registry()[story.methodology].results[0]
            origin = example.source
            if origin:  # A published example keeps its own year.
                year = example.year
        _describe(action, story, year, origin)
        workflow.add_action(self.officer, action)
        return workflow.start_estimate(
            self.officer,
            action,
            _year(year),
            story.draft_inputs(),
            lifetime=story.lifetime,
            costs=_costs(story),
            stated_capacity=story.capacity,
        )

    def _advance(self, version: Version, stage: str) -> None:
        if stage == "draft":
            return
        workflow.submit(self.officer, version, version.revision)
        if stage in ("approved", "corrected", "withdrawn"):
            workflow.approve(self.reviewer, version, PROCEDURES)
        if stage == "withdrawn":
            workflow.withdraw(self.reviewer, version, "The loan was cancelled before any work began.")
        elif stage == "recalled":
            workflow.recall(self.officer, version, "The last quarter's meter readings have only now come in.")
        elif stage == "returned":
            question = "Is the saving measured in homes, or is it the maker's figure?"
            comment(self.reviewer, version, question, path="savings", label="Share saved")
            workflow.send_back(self.reviewer, version, "Please say in the notes which survey the saving comes from.")

    def _carry_forward(self, first: Version, year: int, is_ramping_up: bool) -> Version:
        """A draft of the year's result."""
        action = Action.objects.get(pk=first.estimate.action_id)
        is_first_result = kind_of(action.methodology) == Kind.EXPECTED
        methodology = counterpart(calculation_of(first)).methodology if is_first_result else ""
        answers = {"change": "It is still coming into full operation, as appraised."} if is_ramping_up else {}
        return carry_forward(
            self.officer, action, _year(year), methodology, stated_capacity=first.capacity_mw, answers=answers
        )

    def _approve_a_misreading(self, draft: Version, growth: float) -> Version:
        """Gives the draft of its correction."""
        workflow.edit_draft(self.officer, draft, draft.revision, inputs=_measured(draft, growth * MISREADING))
        self._advance(draft, "approved")
        return workflow.start_correction(self.officer, draft, "One month's reading was counted twice.")


def _measured(draft: Version, growth: float) -> dict[str, Any]:
    """Its inputs with the year's measured amounts, which are a multiple of the year before's or the appraisal's."""
    inputs = deepcopy(draft.inputs)
    for scope in calculation_of(draft).scope.walk():
        for name in scope.declared:
            if before := draft.previous.get(scope.path(name)):
                value = before["value"] * (1 if before["unit"] in STEADY_UNITS else growth)
                scope.within(inputs)[name] = {"value": round(value, 1 if value < 50 else None), "unit": before["unit"]}
    return inputs


def _costs(story: Story) -> dict[str, Any]:
    return story.costs | {"price_year": _first_year(), "source": "Made up, to illustrate"} if story.costs else {}


def _describe(action: Action, story: Story, year: int, origin: str) -> None:
    is_appraised = kind_of(story.methodology) == Kind.EXPECTED
    made_up = "The action and its figures are made up, to illustrate."
    action.description = f"{action.name}. " + (f"The figures are those of {origin}." if origin else made_up)
    action.location = story.location
    if story.site:
        action.latitude, action.longitude = story.site
    action.role = "Funder"
    action.partners = "The national energy ministry"
    has_results = not is_appraised or any(stage != "gap" for stage in story.stages[1:])
    action.implementation_status = Action.Progress.ONGOING if has_results else Action.Progress.PLANNED
    action.start_date = date(year - 1, 1, 15)
    if is_appraised:  # It enters service in the year after it is completed.
        action.completion_date = ReportingYear.fiscal(year + story.years_to_build).end
    else:
        action.completion_date = date(year + 5, 6, 30)
    if is_appraised and not origin:
        action.financing_share = round(financing_share(story.costs) or 40, 1)
    action.intended_results = "The same service with less fuel burned, and so lower emissions."
    action.boundary = "The site and the energy that it replaces, for one year. Making the equipment is left out."
    action.baseline_scenario = "The existing supply would have gone on meeting the same demand."


def _year(year: int) -> ReportingYear:
    if found := ReportingYear.objects.filter(year=year).first():
        return found
    added = ReportingYear.fiscal(year)
    added.save()
    return added


def _last_ended_year() -> int:
    today = timezone.localdate()
    has_ended = ReportingYear.fiscal(today.year).end < today
    return today.year if has_ended else today.year - 1


def _first_year() -> int:
    return _last_ended_year() - YEARS + 1
