from importlib import import_module

import pytest
from django.apps import apps
from django.core.exceptions import PermissionDenied

from ghgportal.projects import access, workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import ReportingYear
from ghgportal.projects.years import carry_forward, copy_action
from tests.estimates import ROOFTOP


@pytest.fixture
def both(member):
    return member("both roles", "officer", "reviewer")


@pytest.fixture
def typed(both, make_version):
    """A draft whose figure someone with both roles typed."""
    version = make_version()
    workflow.edit_draft(both, version, version.revision, inputs=ROOFTOP | {"capacity": 9000})
    return version


def submitted(officer, draft):
    action = draft.estimate.action
    action.location = "Another town"
    workflow.describe(officer, action, action.revision)
    draft.refresh_from_db()
    workflow.submit(officer, draft, draft.revision)
    return draft


def revived(people, version):
    workflow.submit(people.officer, version, version.revision)
    workflow.delete_draft(people.officer, workflow.send_back(people.reviewer, version, "Look again."))
    return workflow.start_correction(people.officer, version, "It was right.")


@pytest.mark.parametrize("way", ["copy", "copy of a copy", "next year", "revived", "withdrawn"])
def test_authorship_follows_unapproved_inputs(way, people, both, typed, reporting_year):
    action = typed.estimate.action
    if way == "next year":
        draft = carry_forward(people.officer, action, reporting_year(2025))
    elif way == "revived":
        draft = revived(people, typed)
    elif way == "withdrawn":
        workflow.approve(people.reviewer, submitted(people.officer, typed), PROCEDURES)
        workflow.withdraw(people.reviewer, typed, "Too high.")
        draft = workflow.start_correction(people.officer, typed, "It was right.")
    else:
        draft = copy_action(people.officer, action, "Copy")
        if way == "copy of a copy":
            draft = copy_action(people.officer, draft.estimate.action, "Second copy")
    assert submitted(people.officer, draft).capacity_mw == 9
    assert not access.review_queue(both)
    with pytest.raises(PermissionDenied):
        workflow.approve(both, draft, PROCEDURES)
    workflow.approve(people.reviewer, draft, PROCEDURES)


def test_inputs_that_someone_else_approved_start_clean(people, both, typed, reporting_year):
    workflow.approve(people.reviewer, submitted(people.officer, typed), PROCEDURES)
    draft = submitted(people.officer, carry_forward(people.officer, typed.estimate.action, reporting_year(2025)))
    assert list(access.review_queue(both)) == [draft]


def test_describing_an_action_is_a_hand_in_its_draft_of_a_closed_year(both, make_version):
    version = make_version()
    ReportingYear.objects.update(closed=True)
    workflow.describe(both, version.estimate.action, version.estimate.action.revision)
    assert access.had_a_hand_in(both, version)


def test_the_upgrade_gives_a_revived_version_its_authors_back(people, both, typed):
    draft = revived(people, typed)
    draft.editors.set([people.officer])
    import_module("ghgportal.projects.migrations.0003_authors_of_returned_inputs").inherit(apps, None)
    assert set(draft.editors.all()) == {people.officer, both}
