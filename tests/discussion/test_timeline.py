from html import unescape

from django.template import Context, Template
from django.utils.html import strip_tags

from ghgportal.discussion import changes
from ghgportal.discussion.timeline import timeline
from ghgportal.projects import access, workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Version
from methodologies.engine.numbers import rounded
from tests.discussion.files import upload


def lines(version):
    return [(unescape(strip_tags(event.what)), event.note) for event in reversed(timeline(version.estimate))]


def test_it_tells_an_estimates_story(make_version, people):
    first = make_version("submitted")
    tonnes = f"{rounded(first.emission_reduction, 'en', 4)}\xa0tCO2e"
    changes.comment(people.reviewer, first, "Why?", "capacity", "Installed capacity")
    second = workflow.send_back(people.reviewer, first, "Show the readings.")
    changes.attach(people.officer, second.estimate, upload())
    workflow.submit(people.officer, second, second.revision)
    workflow.approve(people.reviewer, second, PROCEDURES, "Good.")
    third = workflow.start_correction(people.officer, second, "A typo.")
    Version.objects.get(pk=third.pk).save()  # As the worker does, in nobody's name.
    third.factor_changes.create(cause="A new edition.", before=1200, after=None)
    third.factor_changes.create(cause="Another.", before=None, after=1300)
    assert lines(first)[0] == ("Test officer started version 1", "")
    assert lines(first)[2:] == [
        (f"Test officer submitted version 1, at {tonnes}", ""),
        ("Test reviewer commented on “Installed capacity” in version 1", ""),
        ("Test reviewer returned version 1", "Show the readings."),
        ("Test officer attached “readings.csv”", ""),
        (f"Test officer submitted version 2, at {tonnes}", ""),
        ("Test reviewer approved version 2", "Good."),
        ("Test officer started version 3, a correction", "A typo."),
        ("New factors moved version 3 from 1,200\xa0tCO2e to no figure", "A new edition."),
        ("New factors moved version 3 from no figure to 1,300\xa0tCO2e", "Another."),
    ]


def test_a_run_of_saves_by_one_person_is_one_line(make_version, people, member):
    version = make_version()
    colleague = member("colleague", "officer")
    for number, person in enumerate([colleague, colleague, colleague, people.officer]):
        workflow.edit_draft(person, version, version.revision, assumptions=str(number))
    action = version.estimate.action
    action.location = "Elsewhere"
    workflow.describe(people.officer, action, action.revision)
    assert lines(version)[2:] == [
        ("Test colleague edited version 1 (3 saves)", ""),
        ("Test officer edited version 1 and the action’s description (2 saves)", "Changed: location."),
    ]


def test_it_gives_the_reason_for_a_withdrawal(make_version, people):
    version = make_version("approved")
    workflow.withdraw(people.officer, version, "Counted twice.")
    assert lines(version)[-1] == ("Test officer withdrew version 1", "Counted twice.")


def test_the_panels_and_the_summary_take_three_queries(make_version, people, rf, django_assert_num_queries):
    made = make_version("returned")
    for number in range(5):
        changes.comment(people.reviewer, made, str(number))
        changes.attach(people.officer, made.estimate, upload(content=b"%d" % number))
    request = rf.get("/")
    request.user = people.officer
    version = access.load(request, Version, pk=made.pk)
    page = Template("{% load discussion %}{% discussion_summary v %}{% discussion_panels v v.record %}")
    with django_assert_num_queries(3):
        assert "5 evidence files" in page.render(Context({"v": version, "request": request, "csrf_token": "x"}))
