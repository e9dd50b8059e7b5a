from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Version
from tests.estimates import ROOFTOP
from tests.pages import fields


def statuses():
    return dict(Version.objects.values_list("estimate__action__name", "status"))


def confirm(client, address, **more):
    return client.post(address, fields(client.get(address)) | more, follow=True)


def test_only_complete_drafts_that_the_filter_shows_are_submitted(people, client_of, make_version):
    make_version(name="Ready")
    make_version(name="Zero", methodology="information", inputs={}, boundary="")
    make_version(name="Elsewhere", country="KEN")
    make_version(name="Unfinished", inputs={})
    make_version(name="Undescribed", boundary="")
    make_version(name="Unsourced", inputs=ROOFTOP | {"grid_factor": 0.5})
    page = confirm(client_of(people.officer), reverse("submit_all", query={"country": "PHL"}))
    assert "2 submitted. 1 passed over: The calculation is not complete yet." in page.text
    assert {name for name, status in statuses().items() if status == "submitted"} == {"Ready", "Zero"}


def test_a_draft_that_changed_since_the_page_was_shown_stops_the_submission(people, client_of, make_version):
    version = make_version()
    officer = client_of(people.officer)
    shown = fields(officer.get(reverse("submit_all")))
    workflow.edit_draft(people.officer, version, version.revision, inputs=ROOFTOP | {"capacity": 9000})
    assert "The list changed" in officer.post(reverse("submit_all"), shown).text
    assert set(statuses().values()) == {"draft"}


def test_only_others_work_with_no_open_check_is_approved(people, member, client_of, make_version):
    both = member("both roles", "officer", "reviewer")
    for name, editor in [("Answered", people.officer), ("Own", both), ("Open", None)]:
        version = make_version(name=name, location=name)
        if editor:
            workflow.edit_draft(editor, version, version.revision, answers={"missing-text": "There is none."})
        workflow.submit(people.officer, version, version.revision)
    assert "All six" in confirm(client_of(both), reverse("approve_all")).text
    confirm(client_of(both), reverse("approve_all"), confirmed=list(PROCEDURES))
    assert statuses() == {"Answered": "approved", "Own": "submitted", "Open": "submitted"}
