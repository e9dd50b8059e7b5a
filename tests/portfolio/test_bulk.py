import re

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from ghgportal.portfolio import lacks
from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import ReportingYear, Version
from tests.estimates import ROOFTOP
from tests.pages import fields, unindented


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
    assert "<p>2 submitted.</p>" in page.text
    assert {name for name, status in statuses().items() if status == "submitted"} == {"Ready", "Zero"}


def test_each_draft_that_is_left_out_says_what_it_lacks_and_where_to_mend_it(people, client_of, make_version):
    make_version(name="Ready")
    undescribed = make_version(name="Undescribed", boundary="", role="")
    unsourced = make_version(name="<b>Unsourced</b>", inputs=ROOFTOP | {"grid_factor": 0.5})
    make_version(name="Late", year=2023)
    ReportingYear.objects.filter(year=2023).update(closed=True)
    text = unindented(client_of(people.officer).get(reverse("submit_all")))
    assert "1 ready" in text
    assert "3 are left out" in text
    mend = reverse("edit_action", args=[undescribed.estimate.action_id])
    assert f'<a href="{mend}">Describe the action</a>: Still needed: Role, Boundaries of the estimate.' in text
    assert re.search(rf'href="/estimates/{unsourced.estimate_id}/steps/\w+/\?errors#[\w-]*grid_factor"', text)
    assert "&lt;b&gt;Unsourced" in text
    assert "FY2023 is closed" in text


def test_the_job_names_those_that_it_passed_over(people, client_of, make_version, monkeypatch):
    monkeypatch.setattr(lacks, "MOST_WORKED_OUT", 1)
    make_version(name="Ready")
    unsourced = make_version(name="Unsourced", inputs=ROOFTOP | {"grid_factor": 0.5})
    text = unindented(confirm(client_of(people.officer), reverse("submit_all")))
    assert "1 submitted. 1 passed over: The calculation is not complete yet." in text
    assert f'<a href="{unsourced.get_absolute_url()}">Unsourced, FY2024 (Test project)</a>: Grid' in text


def test_more_drafts_take_no_more_queries(people, client_of, make_version):
    officer = client_of(people.officer)
    counts = []
    for _ in range(3):
        make_version()
        make_version(boundary="")
        make_version(inputs=ROOFTOP | {"grid_factor": 0.5})
        with CaptureQueriesContext(connection) as queries:
            officer.get(reverse("submit_all"))
        counts.append(len(queries))
    assert counts[1] == counts[2]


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
