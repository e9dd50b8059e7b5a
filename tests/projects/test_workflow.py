import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import Sum

from ghgportal.api.routes.estimates import DraftFields
from ghgportal.projects import access, workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import ReportingYear, Version
from methodologies.forms.merge import Conflict
from tests.estimates import ROOFTOP


def counted():
    return Version.objects.filter(status="approved").aggregate(total=Sum("emission_reduction"))["total"]


def resubmit(officer, draft, **inputs):
    workflow.edit_draft(officer, draft, draft.revision, inputs=ROOFTOP | inputs)
    workflow.submit(officer, draft, draft.revision)


def test_an_estimate_can_be_returned_any_number_of_times(people, make_version):
    version = make_version("submitted")
    for capacity in (200, 100):
        version = workflow.send_back(people.reviewer, version, "Too high.")
        resubmit(people.officer, version, capacity=capacity)
    workflow.approve(people.reviewer, version, PROCEDURES)
    history = version.estimate.versions.order_by("number").values_list("status", "capacity_mw")
    assert list(history) == [("returned", 0.25), ("returned", 0.2), ("approved", 0.1)]


def test_returning_and_correcting_need_a_reason(people, make_version):
    with pytest.raises(workflow.Refused, match="needs to change"):
        workflow.send_back(people.reviewer, make_version("submitted"), " ")
    with pytest.raises(workflow.Refused, match="why"):
        workflow.start_correction(people.officer, make_version("approved"), "")


def test_the_approved_version_counts_once_until_its_correction_is_approved(people, make_version):
    first = make_version("approved")
    correction = workflow.start_correction(people.officer, first, "Two more roofs.")
    resubmit(people.officer, correction, capacity=500)
    assert counted() == first.emission_reduction
    workflow.approve(people.reviewer, correction, PROCEDURES)
    assert counted() == pytest.approx(2 * first.emission_reduction)
    first.refresh_from_db()
    assert (first.status, first.decided_by) == ("superseded", people.reviewer)


@pytest.mark.parametrize("hand", ["inputs", "description", "submitted", "earlier round"])
def test_nobody_approves_what_they_had_a_hand_in(hand, people, member, make_version):
    both = member("both roles", "officer", "reviewer")
    version = make_version()
    if hand == "description":
        workflow.describe(both, version.estimate.action, version.estimate.action.revision)
        version.refresh_from_db()
    elif hand != "submitted":
        workflow.edit_draft(both, version, version.revision, inputs=ROOFTOP | {"capacity": 300})
    workflow.submit(both if hand == "submitted" else people.officer, version, version.revision)
    if hand == "earlier round":
        version = workflow.send_back(people.reviewer, version, "Look again.")
        workflow.submit(people.officer, version, version.revision)
    assert not access.review_queue(both)
    with pytest.raises(PermissionDenied):
        workflow.approve(both, version, PROCEDURES)
    assert list(access.review_queue(people.reviewer)) == [version]


def test_a_second_decision_is_refused(people, member, make_version):
    version = make_version("submitted")
    stale = Version.objects.get(pk=version.pk)
    workflow.approve(people.reviewer, version, PROCEDURES)
    with pytest.raises(workflow.Refused, match="approved now"):
        workflow.send_back(member("second reviewer", "reviewer"), stale, "No.")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"inputs": {"baseline": "grid"}}, "calculation"),
        ({"inputs": ROOFTOP | {"grid_factor": 0.7}}, "calculation"),  # An override with no source.
        ({"boundary": ""}, "description"),
    ],
)
def test_an_incomplete_draft_cannot_be_submitted(changes, message, make_version):
    with pytest.raises(workflow.Refused, match=message):
        make_version("submitted", **changes)


def test_what_is_submitted_is_what_the_officer_saw(people, make_version):
    version = make_version()
    seen = version.revision
    workflow.edit_draft(people.officer, version, seen, inputs=ROOFTOP | {"capacity": 9000})
    with pytest.raises(workflow.Refused, match="changed"):
        workflow.submit(people.officer, version, seen)


def test_a_stale_description_does_not_overwrite(people, make_version):
    action = make_version().estimate.action
    with pytest.raises(Conflict):
        workflow.describe(people.officer, action, action.revision - 1)


def test_a_closed_year_takes_no_change(people, make_version):
    version = make_version("submitted")
    ReportingYear.objects.update(closed=True)
    with pytest.raises(workflow.Refused, match="closed"):
        workflow.approve(people.reviewer, version, PROCEDURES)


@pytest.mark.parametrize("result", ["market-development", "information"])
def test_enabling_actions_report_zero_with_the_reason(result, make_version):
    version = make_version("approved", methodology=result, inputs={}, boundary="", baseline_scenario="")
    assert version.emission_reduction == 0
    assert version.record["about"]["zero_reason"]


@pytest.mark.parametrize(
    "change",
    [{"emission_reduction": 1}, {"record": {}}, {"inputs": {}}, {"status": "draft"}, {"decided_name": "X"}, None],
)
def test_the_database_keeps_an_approved_version_as_it_is(change, make_version):
    approved = Version.objects.filter(pk=make_version("approved").pk)
    with pytest.raises(IntegrityError), transaction.atomic():
        approved.update(**change) if change else approved.delete()


def test_history_says_who_did_what(people, make_version):
    history = make_version("approved").history.values_list("status", "history_user")
    assert list(history)[:2] == [("approved", people.reviewer.pk), ("submitted", people.officer.pk)]


@pytest.mark.parametrize(
    ("month", "expected"), [(10, "FY2024 2023-10-01 2024-09-30"), (1, "2024 2024-01-01 2024-12-31")]
)
def test_the_fiscal_year_starts_in_the_configured_month(month, expected, settings):
    settings.FISCAL_YEAR_START_MONTH = month
    year = ReportingYear.fiscal(2024)
    assert f"{year} {year.start} {year.end}" == expected


# All that an officer can give a draft beside its inputs.
ANSWERS = {
    "editions": {"grid": "ifi-2016", "gwp": "ar5"},
    "editions_reason": "As in the appraisal.",
    "stated_capacity": 0.3,
    "assumptions": "From the meter.",
    "uncertainty": "The meter is old.",
    "answers": {"missing-text": "There is none."},
    "ranges": {"input:capacity": 2.0},
    "lifetime": {"lifetime": 18.0},
    "costs": {"investment": 300_000.0},
}


def test_those_answers_are_all_that_a_draft_can_be_given():
    assert {*ANSWERS, "inputs"} == set(DraftFields.model_fields)


@pytest.mark.parametrize("move", ["return", "correction"])
def test_the_next_version_starts_with_every_answer_and_so_the_same_record(move, people, make_version):
    first = make_version()
    workflow.edit_draft(people.officer, first, first.revision, **ANSWERS)
    workflow.submit(people.officer, first, first.revision)
    if move == "return":
        draft = workflow.send_back(people.reviewer, first, "Look again.")
    else:
        workflow.approve(people.reviewer, first, PROCEDURES)
        draft = workflow.start_correction(people.officer, first, "More roofs.")
    draft.refresh_from_db()
    assert {name: getattr(draft, name) for name in ANSWERS} == ANSWERS
    workflow.submit(people.officer, draft, draft.revision)
    assert draft.record == first.record
