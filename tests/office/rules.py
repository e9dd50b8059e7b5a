"""What must hold after every move. Each rule yields a sentence for each breach."""

import math
from collections import defaultdict

from factors.countries import country_names
from ghgportal.jobs.models import Job
from ghgportal.projects.guards import DECISION, WITHDRAWAL
from methodologies.engine.calculation import TOTALS
from methodologies.engine.methodology import RESULTS
from methodologies.engine.numbers import rounded
from methodologies.registry import registry
from tests.office.snapshot import designs_in, differing
from tests.subtotals import subtotals_are_right

RULES = []

MAY_CHANGE = {
    ("submitted", "approved"): {"status", *DECISION},
    ("submitted", "returned"): {"status", *DECISION},
    ("submitted", "recalled"): {"status", *WITHDRAWAL},
    ("approved", "superseded"): {"status"},
    ("approved", "withdrawn"): {"status", *WITHDRAWAL},
}


def rule(function):
    RULES.append(function)
    return function


def facts_of(record):
    """What a submitter vouches for. A page or a list may show only some of it."""
    return {name: record[name] for name in (*TOTALS, "country", "year", "methodology", "description")} | {
        "figure": rounded(record["emission_reduction"]),
        "country_name": record["description"]["country"],
        "options": {each["name"]: _figure_of(each["record"]) for each in record.get("alternatives", [])},
    }


def _figure_of(record):
    return record and record["emission_reduction"]


@rule
def no_submitted_or_approved_record_changes(office, move):
    for key, old in move.before.versions.items():
        new = move.after.versions.get(key)
        if old.status == "draft":
            continue
        if new is None:
            project = move.before.actions[old.action_id].project_id
            if old.fingerprint or project in move.after.projects:
                yield f"{move.before.name_of(old)} is gone"
        elif changed := differing(old, new) - {"unit_id"} - MAY_CHANGE.get((old.status, new.status), set()):
            yield f"{move.before.name_of(old)} changed in {sorted(changed)}"


@rule
def a_version_is_in_its_projects_unit(office, move):
    for version in move.after.versions.values():
        project = move.after.projects[move.after.actions[version.action_id].project_id]
        if version.unit_id != project.unit_id:
            yield f"{move.after.name_of(version)} is not in the unit of {project.name}"


@rule
def a_closed_years_totals_move_only_by_agreement(office, move):
    for old, new in move.kept():
        year = move.before.years[old.year_id]
        is_unagreed = year.closed and year.year not in move.tab.closed_years
        if is_unagreed and old.status == "approved" and old.unit_id != new.unit_id:
            yield f"{move.after.name_of(new)} left its unit"


@rule
def what_is_frozen_is_what_was_shown(office, move):
    for version in move.became("submitted"):
        frozen = facts_of(version.record)
        if version.page not in move.tab.shown:
            yield f"{move.after.name_of(version)} was never shown"
        for name, shown in move.tab.shown.get(version.page, {}).items():
            if shown != frozen[name]:
                yield f"{move.after.name_of(version)} showed {name} {shown} and froze {frozen[name]}"


@rule
def no_approver_wrote_the_inputs(office, move):
    approver = move.tab.person.name
    for version in move.became("approved"):
        if approver in office.ledger.authors[version.id] or approver == version.submitted_name:
            yield f"{approver} approved {move.after.name_of(version)}"


@rule
def subtotals_equal_the_plain_sums(office, move):
    if move.changes() and not subtotals_are_right():
        yield "a subtotal is not the sum of its versions"


@rule
def totals_equal_the_approved_records(office, move):
    if not move.changes():
        return
    expected = defaultdict(list)
    for record in office.ledger.counted():
        expected[record["about"]["kind"], record["country"]].append(record)
    answer = office.people["viewer"].caller("get", "portfolio/totals", {"by": "country"})
    found = {(kind, group["key"]): group["total"] for kind, total in answer.items() for group in total["groups"]}
    if {key: total["count"] for key, total in found.items()} != {key: len(each) for key, each in expected.items()}:
        yield f"the totals count other estimates than were approved: {found}"
        return
    for key, records in expected.items():
        for name in TOTALS:
            total = math.fsum(record[name] for record in records)
            if not math.isclose(found[key][name], total):
                yield f"{name} of {key} is {found[key][name]}, and the records add up to {total}"


@rule
def a_record_has_one_country_year_and_methodology(office, move):
    for version in move.became("submitted"):
        record = version.record
        described = record["description"]
        year = move.after.years[version.year_id]
        methodology = registry()[version.methodology]
        pairs = [
            (record["country"], version.country),
            (described["country"], country_names()[version.country]),
            (record["year"], year.year),
            (described["year"], year.label),
            (record["methodology"], version.methodology),
            (record["about"]["title"], methodology.title),
            *((record[name], getattr(version, name)) for name in TOTALS),
        ]
        for recorded, stored in pairs:
            if recorded != stored:
                yield f"{move.after.name_of(version)} has both {recorded} and {stored}"
        if described["result"] not in [RESULTS[key] for key in methodology.results]:
            yield f"{move.after.name_of(version)} reports {version.methodology} under “{described['result']}”"


@rule
def a_record_holds_each_option_complete(office, move):
    for version in move.became("submitted"):
        frozen = {str(each["id"]): each["record"] for each in version.record.get("alternatives", [])}
        if frozen.keys() != version.options.keys() or not all(frozen.values()):
            yield f"{move.after.name_of(version)} has the options {list(version.options)} and froze {list(frozen)}"
        elif any(
            (each["country"], each["year"]) != (version.country, version.record["year"]) for each in frozen.values()
        ):
            yield f"{move.after.name_of(version)} has an option for another country or year"


@rule
def choosing_loses_no_design(office, move):
    for old, new in move.kept():
        if old.design != new.design and designs_in(old) != designs_in(new):
            yield f"{move.after.name_of(new)} had the designs {designs_in(old)} and has {designs_in(new)}"


@rule
def a_standing_figure_is_of_its_actions_country(office, move):
    for version in move.after.versions.values():
        country = move.after.actions[version.action_id].country
        if version.status in ("submitted", "approved") and version.country != country:
            yield f"{move.after.name_of(version)} is {version.status} for {version.country}, and its action is in {country}"


@rule
def a_closed_year_takes_no_change(office, move):
    edited = [
        new
        for old, new in move.kept()
        if differing(old, new) & {"status", "inputs", "methodology", "assumptions", "costs", "options", "year_id"}
    ]
    deleted = [old for key, old in move.before.versions.items() if key not in move.after.versions]
    for version in [*move.added(), *edited, *deleted]:
        year = move.before.years[version.year_id]
        if year.closed:
            yield f"version {version.number} of an estimate for {year.label} changed"


@rule
def an_archived_action_takes_no_draft_or_submission(office, move):
    for version in [*move.added(), *move.became("submitted")]:
        action = move.before.actions.get(version.action_id)
        if action and action.archived_reason:
            yield f"{move.after.name_of(version)} is {version.status}"


@rule
def an_overtaken_version_is_not_revived(office, move):
    source = move.tab.corrects
    for version in move.added() if source else []:
        later = [
            old for old in move.before.versions.values() if old.estimate_id == source.estimate_id and old.id > source.id
        ]
        if any(old.status == "approved" for old in later):
            yield f"{move.after.name_of(version)} revives version {source.number}"


@rule
def no_job_meets_an_error(office, move):
    """A page or an API call that meets one fails at once, in `Tab`."""
    for job in Job.objects.filter(message__contains="met an error"):
        yield f"{job.title}: {job.message}"
