import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from ghgportal.discussion import changes
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Version
from tests.api import Caller, at
from tests.pages import send


@pytest.mark.parametrize(
    ("addition", "told"),
    [("notes", "Last saved by Test colleague"), ("comment", "Is this metered?"), ("evidence", "“meter.csv”")],
)
def test_a_stale_page_deletes_nothing_and_says_what_would_go(addition, told, people, member, client_of, make_version):
    version = make_version()
    colleague = member("colleague", "officer")
    officer = client_of(people.officer)
    page = officer.get(reverse("delete_draft", args=[version.estimate_id, 1]))
    if addition == "notes":
        workflow.edit_draft(colleague, version, version.revision, assumptions="From the meter.")
    elif addition == "comment":
        changes.comment(colleague, version, "Is this metered?")
    else:
        changes.attach(colleague, version.estimate, SimpleUploadedFile("meter.csv", b"month,kWh\n1,5\n"))
    page = send(officer, page)
    assert "Nothing was deleted" in page.text
    assert told in page.text
    assert Version.objects.exists()
    send(officer, page)
    assert not Action.objects.exists()


def test_a_stale_page_does_not_delete_a_later_draft_of_the_same_number(people, client_of, make_version):
    approved = make_version("approved")
    officer = client_of(people.officer)
    first = workflow.start_correction(people.officer, approved, "One idea.")
    page = officer.get(reverse("delete_draft", args=[approved.estimate_id, 2]))
    workflow.delete_draft(people.officer, first)
    workflow.start_correction(people.officer, approved, "Another idea.")
    assert "Nothing was deleted" in send(officer, page).text


def test_a_program_must_say_that_other_peoples_comments_may_go(people, make_version):
    version = make_version()
    call = Caller(people.officer)
    changes.comment(people.reviewer, version, "Is this metered?")
    assert call.refusal("delete", at(version), {"revision": version.revision}) == (409, "with_discussion")
    call("delete", at(version), {"revision": version.revision, "with_discussion": True})
    assert not Version.objects.exists()
