"""Starting and editing drafts."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused, refuse_if
from ghgportal.core.history import save_as
from ghgportal.projects import access, rules
from ghgportal.projects.models import OPEN, SENT_BACK, Action, Estimate, Kind, ReportingYear, Status, Version, kind_of
from ghgportal.projects.records import calculation_of, origins_of, set_inputs
from ghgportal.projects.workflow.storage import conflict_message, lock, lock_action, save_draft
from methodologies.forms.merge import Conflict
from methodologies.origins import unconfirmed

# What a version hands on to the next version of its estimate.
HANDED_ON = (
    "methodology",
    "inputs",
    "country",
    "origins",
    "editions",
    "editions_reason",
    "stated_capacity",
    "assumptions",
    "uncertainty",
    "answers",
    "ranges",
    "lifetime",
    "costs",
    "design",
    "design_name",
    "options",
)


@transaction.atomic
def start_estimate(
    person: Person,
    action: Action,
    year: ReportingYear,
    inputs: dict[str, Any] | None = None,
    *,
    methodology: str = "",
    taken_from: Version | None = None,
    **fields: Any,
) -> Version:
    """`methodology` is the action's unless given. `taken_from` is where the inputs are from, if they were not typed."""
    access.require(person, Role.OFFICER, action)
    action = lock_action(action.pk)
    rules.require_open(year)
    refuse_if(rules.why_archived(action))
    if methodology and not action.methodology:
        raise Refused(_("This action reports zero, so it takes no methodology."), "methodology")
    methodology = methodology or action.methodology
    refuse_if(rules.why_year_is_taken(action, year, kind_of(methodology)))
    estimate = Estimate(action=action, year=year, kind=kind_of(methodology))
    save_as(person, estimate)
    if methodology != action.methodology and action.is_led_by(methodology):
        _adopt(person, estimate, methodology)
    draft = Version(estimate=estimate, methodology=methodology, inputs=inputs or {}, country=action.country, **fields)
    if taken_from:
        draft.origins = origins_of(taken_from, draft.inputs, action.country)
    save_draft(person, draft)
    if taken_from:
        inherit_authors(draft, taken_from)
    return draft


@transaction.atomic
def edit_draft(person: Person, version: Version, revision: int, tab: str = "", **changes: Any) -> None:
    """Raises Conflict if anyone but `tab` has saved since `revision`."""
    access.require(person, Role.OFFICER, version)
    lock(version, Status.DRAFT)
    if version.revision != revision and not (tab and version.tab == tab):
        raise Conflict(conflict_message(person, version))
    if any(getattr(version, name) != value for name, value in changes.items()):
        if version.options and "methodology" in changes:
            refuse_if(rules.why_not_for_designs(changes["methodology"]), "methodology")
        apply_changes(version, changes)
        save_draft(person, version, tab)


def apply_changes(draft: Version, changes: Mapping[str, Any]) -> None:
    """Without saving."""
    for name, value in changes.items():
        if name != "inputs":
            setattr(draft, name, value)
    set_inputs(draft, changes.get("inputs", draft.inputs), draft.estimate.action.country)


@transaction.atomic
def confirm_own_values(person: Person, version: Version, revision: int, paths: Collection[str]) -> None:
    """Say that these own values hold for the present fuel and country too. Those that are not in doubt are passed over."""
    edit_draft(person, version, revision)
    edit_draft(person, version, revision, **confirmation_of(version, paths))


def confirmation_of(draft: Version, paths: Collection[str]) -> dict[str, Any]:
    """The changes that confirm these own values."""
    if not draft.methodology:
        return {}
    calculation = calculation_of(draft)
    confirmed = {problem.input for problem in unconfirmed(calculation.scope, calculation.origins)}.intersection(paths)
    origins = {path: origin for path, origin in calculation.origins.items() if path not in confirmed}
    return {"origins": origins, "country": draft.estimate.action.country} if confirmed else {}


@transaction.atomic
def switch_methodology(person: Person, version: Version, revision: int, key: str, inputs: dict[str, Any]) -> None:
    """For this draft and the action's later estimates. Its other years keep their methodology and their result."""
    edit_draft(person, version, revision, methodology=key, inputs=inputs)
    follow_methodology(person, version)


def follow_methodology(person: Person, draft: Version) -> None:
    """Once a draft has another methodology, the action takes it too, unless its results use their own."""
    estimate = draft.estimate
    has_other_results = estimate.action.estimates.filter(kind=Kind.ACHIEVED).exclude(pk=estimate.pk).exists()
    if estimate.action.is_led_by(draft.methodology) or not has_other_results:
        _adopt(person, estimate, draft.methodology)


@transaction.atomic
def start_correction(person: Person, version: Version, reason: str) -> Version:
    access.require(person, Role.OFFICER, version)
    lock(version, Status.APPROVED, Status.WITHDRAWN, *SENT_BACK)
    versions = version.estimate.versions
    if versions.filter(status__in=OPEN).exists():
        raise Refused(_("A correction is already under way."))
    later = versions.filter(number__gt=version.number).exclude(status__in=SENT_BACK).order_by("number").last()
    if later:
        message = _("Version {number} has been approved since this one. Start the correction from that version.")
        raise Refused(message.format(number=later.number))
    if not reason.strip():
        raise Refused(_("Say why the estimate needs correcting."))
    draft = save_draft(person, successor(version, reason.strip()))
    inherit_authors(draft, version)
    return draft


def successor(version: Version, reason: str) -> Version:
    """The next version, unsaved. Its revisions go on from the estimate's last, so that no old page can pass for it."""
    estimate = version.estimate
    number = estimate.versions.aggregate(last=Max("number"))["last"] + 1
    revision = Version.history.filter(estimate=estimate.pk).aggregate(last=Max("revision"))["last"] or version.revision
    answers = {name: getattr(version, name) for name in HANDED_ON}
    return Version(estimate=estimate, number=number, revision=revision + 1, reason=reason, **answers)


def inherit_authors(draft: Version, source: Version) -> None:
    """Inputs carry their authors wherever they go, unless an approval stands behind them."""
    if source.status not in (Status.APPROVED, Status.SUPERSEDED):
        _add_authors(draft, source)


def inherit_authors_of_option(draft: Version, design: int) -> None:
    """An approval stands behind the chosen design only, so an option keeps its authors through a correction."""
    for earlier in draft.estimate.versions.exclude(pk=draft.pk).only("estimate", "options", "submitted_by"):
        if str(design) in earlier.options:
            _add_authors(draft, earlier)


def _add_authors(draft: Version, source: Version) -> None:
    draft.editors.add(*source.editors.all())
    if source.submitted_by:
        draft.editors.add(source.submitted_by)


def _adopt(person: Person, estimate: Estimate, methodology: str) -> None:
    action = estimate.action
    action.adopt(methodology, keep_result=action.estimates.exclude(pk=estimate.pk).exists())
    action.revision += 1
    save_as(person, action)
