import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from ghgportal.discussion import changes
from ghgportal.discussion.models import Comment
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Estimate, Project, ReportingYear, Version
from tests.api import Caller
from tests.pages import send, unindented


def test_a_project_goes_with_all_that_its_page_listed(make_version, people, client_of, logged):
    make_version()
    make_version("submitted")
    changes.comment(people.reviewer, make_version("returned"), "Why?")
    officer = client_of(people.officer)
    page = officer.get(reverse("delete_project", args=[Project.objects.get().pk]))
    for words in ("3 actions", "4 versions of estimates", "1 comment", "leaves the review queue"):
        assert words in unindented(page)
    assert "has been deleted" in send(officer, page).text
    assert not any(model.objects.exists() for model in (Project, Action, Estimate, Version, Comment))
    assert logged("project")[0] == ("Test officer", "Deleted")


@pytest.mark.parametrize("meanwhile", ["edit", "submit", "comment", "action"])
def test_a_stale_page_deletes_nothing(meanwhile, make_version, people, client_of):
    draft = make_version()
    address = f"projects/{Project.objects.get().pk}"
    officer = client_of(people.officer)
    page = officer.get(f"/{address}/delete/")
    caller = Caller(people.officer)
    agreed = caller("get", f"{address}/deletion")["agreed"]
    {
        "edit": lambda: workflow.edit_draft(people.officer, draft, draft.revision, assumptions="New."),
        "submit": lambda: workflow.submit(people.officer, draft, draft.revision),
        "comment": lambda: changes.comment(people.reviewer, draft, "Keep this."),
        "action": make_version,
    }[meanwhile]()
    assert "Nothing was deleted" in send(officer, page).text
    assert caller.refusal("delete", address, {"agreed": agreed}) == (409, "agreed")
    assert Version.objects.filter(pk=draft.pk).exists()


@pytest.mark.parametrize("obstacle", ["approved", "withdrawn", "closed"])
def test_a_project_with_an_approval_or_a_closed_year_stays(obstacle, make_version, people, client_of):
    version = make_version("draft" if obstacle == "closed" else "approved")
    if obstacle == "withdrawn":
        workflow.withdraw(people.officer, version, "Counted twice.")
    ReportingYear.objects.update(closed=obstacle == "closed")
    project = Project.objects.get()
    assert "cannot be deleted" in client_of(people.officer).get(reverse("delete_project", args=[project.pk])).text
    with pytest.raises(workflow.Refused, match=r"approved|closed"):
        workflow.delete_project(people.officer, project, workflow.loss_of_project(project).token)


@pytest.mark.parametrize("status", ["submitted", "returned"])
def test_the_database_keeps_a_submission_and_an_approved_projects_returns(status, make_version):
    version = make_version(status)
    if status == "returned":
        make_version("approved")
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.filter(pk=version.pk).delete()
