import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from ghgportal.projects import access, workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import ReportingYear, Version
from tests.api import Caller, at
from tests.pages import send


def test_a_recalled_version_stays_frozen_and_a_draft_follows(make_version, people, client_of, told, logged):
    version = make_version("submitted")
    officer = client_of(people.officer)
    address = reverse("recall", args=[version.estimate_id, 1])
    assert address in officer.get(version.get_absolute_url()).text
    page = send(officer, officer.get(address), reason="Wrong <b>meter</b>.")
    recalled, draft = Version.objects.order_by("number")
    assert (recalled.status, recalled.record, recalled.decided_by) == ("recalled", version.record, None)
    assert (draft.status, draft.inputs) == ("draft", version.inputs)
    assert page.request["PATH_INFO"] == draft.get_absolute_url()
    assert "Recalled by Test officer" in page.text and "Wrong &lt;b&gt;meter" in page.text
    assert not access.review_queue(people.reviewer)
    assert told(version.estimate_id)[0] == ("Test officer recalled version 1", "Wrong <b>meter</b>.")
    assert ("Test officer", "Status changed from “Submitted” to “Recalled”") in logged("version")


def test_a_reviewers_open_page_approves_nothing_after_a_recall(make_version, people, client_of):
    version = make_version("submitted")
    draft = workflow.recall(people.officer, version)
    workflow.edit_draft(people.officer, draft, draft.revision, inputs=draft.inputs | {"capacity": "9 MW"})
    workflow.submit(people.officer, draft, draft.revision)
    decision = {"decision": "approve", "confirmed": list(PROCEDURES)}
    page = client_of(people.reviewer).post(reverse("decide", args=[version.estimate_id, 1]), decision)
    assert "This version is recalled now" in page.text
    assert Caller(people.reviewer).refusal("post", f"{at(version)}/approve", {"procedures": [*PROCEDURES]})[0] == 409
    assert not Version.objects.filter(status="approved")


def test_authors_follow_a_recall_even_past_a_deleted_draft(make_version, people, member):
    both = member("both", "officer", "reviewer")
    version = make_version()
    workflow.submit(both, version, version.revision)
    draft = workflow.recall(people.officer, version)
    assert access.had_a_hand_in(both, draft)
    workflow.delete_draft(people.officer, draft)
    assert access.had_a_hand_in(both, workflow.start_correction(people.officer, version, "Again."))


@pytest.mark.parametrize("status", ["draft", "returned", "approved"])
def test_only_an_undecided_submission_is_recalled(status, make_version, people):
    assert Caller(people.officer).refusal("post", f"{at(make_version(status))}/recall", {}) == (409, None)


def test_a_closed_year_takes_no_recall(make_version, people):
    version = make_version("submitted")
    ReportingYear.objects.update(closed=True)
    with pytest.raises(workflow.Refused, match="closed"):
        workflow.recall(people.officer, version)


def test_recalling_a_correction_leaves_the_approved_version_correctable(make_version, people):
    approved = make_version("approved")
    correction = workflow.start_correction(people.officer, approved, "Misread.")
    workflow.submit(people.officer, correction, correction.revision)
    draft = workflow.recall(people.officer, correction)
    assert draft.reason == "Misread."
    workflow.delete_draft(people.officer, draft)
    assert workflow.start_correction(people.officer, approved, "Again.").number == 3


@pytest.mark.parametrize("change", [{"status": "submitted"}, {"inputs": {}}, {"withdrawn_name": "X"}])
def test_the_database_keeps_a_recalled_version_as_it_is(change, make_version, people):
    version = make_version("submitted")
    workflow.recall(people.officer, version)
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.filter(pk=version.pk).update(**change)
