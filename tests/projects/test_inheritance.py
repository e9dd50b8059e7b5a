"""An action inherits from its project what it does not state."""

from datetime import date

import pytest
from django.urls import reverse

from ghgportal.imports.portfolio_files.importer import import_file
from ghgportal.projects import access, readiness, workflow
from ghgportal.projects.double_counts import similar_actions
from ghgportal.projects.models import INHERITED, Action, Project, Version, stated_or_inherited
from tests.api import Caller, at
from tests.estimates import DESCRIPTION, ROOFTOP
from tests.imports.files import portfolio
from tests.pages import fields, send, unindented

SHARED = DESCRIPTION | {"partners": "The <b>bank</b>", "financing_share": 40.0, "completion_date": date(2030, 6, 30)}
SHARED |= {"parent_programme": "Power for all", "ghg_sources": "A generator", "mitigated_sources": "Kerosene lamps"}


@pytest.fixture
def project(people, unit):
    project = Project(unit=unit, name="Credit line", **SHARED)
    workflow.add_project(people.officer, project)
    return project


@pytest.fixture
def loan(people, project, reporting_year):
    def start(name="Loan 1", of=project):
        return workflow.start_action(people.officer, of, name, "PHL", "cleer-solar-pv", reporting_year(2024), ROOFTOP)

    return start


def change(person, thing, **values):
    thing.refresh_from_db()
    vars(thing).update(values)
    workflow.describe(person, thing, thing.revision)


def test_a_draft_with_no_description_of_its_own_freezes_the_projects(people, project, loan):
    draft = loan()
    assert list(readiness.candidates(Version.objects.all())) == [draft]
    workflow.submit(people.officer, draft, draft.revision)
    change(people.officer, project, boundary="Another.", financing_share=10.0)
    draft.refresh_from_db()
    frozen = draft.record["description"]
    assert (frozen["boundary"], frozen["start_date"]) == (SHARED["boundary"], "2015-01-15")
    assert (frozen["implementation_status"], frozen["financing_share"], draft.financing_share) == ("Ongoing", 40, 40)
    assert not any(map(Action.objects.get().states, INHERITED))


def test_changing_the_project_edits_its_drafts(people, member, project, loan):
    draft = loan()
    both = member("both roles", "officer", "reviewer")
    change(both, project, boundary="", financing_share=25.0)
    with pytest.raises(workflow.OutOfDate):
        workflow.submit(people.officer, draft, draft.revision)
    assert draft.financing_share == 25
    assert access.had_a_hand_in(both, draft)
    assert readiness.outstanding(draft, None).description == ["boundary"]
    assert not readiness.candidates(Version.objects.all())


@pytest.mark.parametrize(
    ("own", "not_inherited"),
    [
        ({}, set()),
        ({"financing_share": 0.0, "role": "Adviser"}, {"financing_share", "role"}),
        ({"start_date": date(2031, 1, 1)}, {"start_date", "completion_date"}),
        ({"completion_date": date(2014, 1, 1)}, {"start_date", "completion_date"}),
        ({"start_date": date(2030, 6, 30)}, {"start_date"}),
    ],
)
def test_an_action_and_a_query_agree_on_what_is_inherited(own, not_inherited, people, loan):
    action = loan().estimate.action
    change(people.officer, action, **own)
    assert set(INHERITED) - set(action.inherited) == not_inherited
    queried = Action.objects.values_list(*map(stated_or_inherited, INHERITED)).get()
    assert list(queried) == [getattr(action.in_full, name) for name in INHERITED]


def test_a_new_action_takes_from_its_sibling_only_what_the_project_leaves_open(people, project, loan):
    change(people.officer, project, partners="")
    change(people.officer, loan().estimate.action, role="Adviser", partners="The ministry")
    second = loan("Loan 2").estimate.action
    assert (second.role, second.in_full.role, second.partners) == ("", "Funder", "The ministry")


def test_the_pages_show_what_is_inherited_and_saving_does_not_copy_it(people, client_of, project, loan):
    action = loan().estimate.action
    officer = client_of(people.officer)
    send(officer, officer.get(reverse("edit_project", args=[project.pk])), financing_share="12,5")
    form = officer.get(reverse("edit_action", args=[action.pk]))
    assert "The &lt;b&gt;bank&lt;/b&gt;" in form.text
    assert "12.5%" in form.text
    assert {fields(form).get(name, "") for name in INHERITED} == {""}
    page = unindented(send(officer, form, location="Bohol"))
    assert page.count("From the project") == len(INHERITED) - 1
    assert "Not complete" not in page
    assert list(filter(Action.objects.get().states, INHERITED)) == ["location"]


def test_the_api_gives_an_actions_own_fields_and_what_it_inherits_apart(people, project, loan):
    draft = loan()
    call = Caller(people.officer)
    path = f"projects/{project.pk}"
    assert call.refusal("patch", path, {"revision": 0, "completion_date": "2001-01-01"}) == (422, "completion_date")
    changed = call("patch", path, {"revision": 0, "role": "Lender"})
    assert (changed["role"], changed["start_date"]) == ("Lender", "2015-01-15")
    action = call("get", "actions")["items"][0]
    assert (action["role"], action["start_date"], action["missing"]) == ("", None, [])
    assert [action["inherited"][name] for name in ("role", "start_date", "financing_share")] == [
        "Lender",
        "2015-01-15",
        40,
    ]
    assert call("get", at(draft))["record"]["description"]["role"] == "Lender"


def test_imported_actions_inherit_and_exports_show_it(people, unit, client_of, project, loan):
    loan()
    rows = [
        {"project": project.name, "action": "Loan 1", "partners": "Own", "parent_programme": "Its own"},
        {"project": project.name, "action": "Loan 2", "partners": ""},
    ]
    import_file(people.officer, unit, "plan.csv", portfolio(*rows))
    assert list(Version.objects.values_list("financing_share", flat=True)) == [40, 40]
    assert Action.objects.get(name="Loan 2").role == ""
    assert Action.objects.get(name="Loan 1").parent_programme == "Its own"
    export = client_of(people.officer).get("/portfolio/estimates.csv?status=draft&q=cebu")
    assert export.text.count(SHARED["boundary"]) == 2


def test_a_projects_location_finds_double_counts_in_other_projects_only(people, unit, loan):
    first = loan()
    loan("Loan 2")
    assert similar_actions(first) == []
    other = loan("Roofs", Project(unit=unit, name="Another", location="CEBU"))
    assert similar_actions(first) == [other.estimate.action]
    change(people.officer, other.estimate.action, location="Bohol")
    assert similar_actions(first) == []
