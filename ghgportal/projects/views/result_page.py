"""A version's page: its result, and what this person can do with it next."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.differences import Difference, differences
from ghgportal.projects.forms.review import DecisionForm
from ghgportal.projects.models import OPEN, Status, Version
from ghgportal.projects.readiness import outstanding, unfinished_message
from ghgportal.projects.records import frozen_record
from ghgportal.projects.views.pages import crumbs
from ghgportal.projects.views.wizard import with_links
from methodologies.engine.calculation import Calculation
from methodologies.engine.schema import Record


def result_page(request: HttpRequest, version: Version, decision: DecisionForm | None = None) -> HttpResponse:
    """`decision` is a reviewer's form that came back with errors."""
    person = access.person_of(request)
    worked = workflow.show(version)
    versions = list(version.estimate.versions.defer("record", "inputs").order_by("-number"))
    context: dict[str, Any] = {
        "version": version,
        "action": version.estimate.action,
        "record": worked.record,
        "crumbs": crumbs(version.estimate.action),
        "address": version.get_absolute_url(),
        # An officer comes back to a draft after every change, and seldom opens its folds.
        "brief": version.is_draft and "whole" not in request.GET,
    }
    context |= _other_versions(version, versions)
    context |= _allowed(person, version, decision)
    if version.is_draft:
        context |= _still_to_do(person, version, worked.calculation)
    if record := worked.record:
        context["changes"] = _changes(version, record, versions)
        context["changed"] = [since for since, found in context["changes"] if found]
        context["overrides"] = [answer for answer in record["inputs"] if answer["given"] and answer.get("default")]
        context["unanswered"] = len([check for check in record["checks"] if not check["answer"]])
    return render(request, "projects/version.html", context)


def _other_versions(version: Version, versions: list[Version]) -> dict[str, Any]:
    returns = {each.number: each for each in versions if each.status == Status.RETURNED}
    return {
        "versions": versions,
        "approved": next((each for each in versions if each.status == Status.APPROVED), None),
        "open": next((each for each in versions if each.status in OPEN), None),
        "returned": returns.get(version.number - 1),
    }


def _allowed(person: Person, version: Version, decision: DecisionForm | None) -> dict[str, Any]:
    unchangeable = rules.why_unchangeable(version)
    reviewing = version.status == Status.SUBMITTED and access.holds(person, Role.REVIEWER, version)
    involved = reviewing and access.had_a_hand_in(person, version)
    if decision is None and reviewing and not involved and not unchangeable:
        decision = DecisionForm()
    return {
        "unchangeable": unchangeable,
        "may_edit": not unchangeable and access.holds(person, Role.OFFICER, version),
        "may_withdraw": not rules.why_closed(version.estimate.year) and access.may_withdraw(person, version),
        "involved": involved,
        "form": decision,
    }


def _still_to_do(person: Person, draft: Version, calculation: Calculation | None) -> dict[str, Any]:
    lacking = outstanding(draft, calculation)
    return {
        "cost_obstacles": lacking.costs,
        "missing": lacking.description_labels,
        "unfinished_options": [unfinished_message(option) for option in lacking.options],
        "is_ready": not lacking,
        "may_add_option": not rules.why_no_more_options(draft),
        "blockers": with_links(person, draft, calculation, lacking.problems)
        if calculation and lacking.problems
        else [],
    }


def _changes(version: Version, record: Record, versions: list[Version]) -> list[tuple[str, list[Difference]]]:
    """Since the version before, and since the year before, while a decision is still to come."""
    if version.status not in OPEN:
        return []
    against = []
    if earlier := next((each for each in versions if each.number < version.number), None):
        against.append((_("version {number}").format(number=earlier.number), earlier))
    if year_before := version.year_before:
        against.append((year_before.year.label, year_before))
    frozen = [(name, frozen_record(other)) for name, other in against]
    return [(name, differences(other, record)) for name, other in frozen if other]
