import pytest
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, Estimate, Project, ReportingYear, Version
from methodologies.drafts import example_inputs
from methodologies.engine import Rows
from methodologies.registry import registry
from tests.api import Caller, at
from tests.estimates import DESCRIPTION, ROOFTOP

APPROVAL = {"procedures": [*PROCEDURES]}
REASON = {"reason": "The meter was misread."}


def change(caller, version, **fields):
    return caller("patch", at(version), {"revision": caller("get", at(version))["revision"], **fields})


def test_from_a_new_project_to_a_withdrawn_correction(officer, reviewer, people, unit, reporting_year):
    reporting_year(2024)
    project = officer("post", "projects", {"unit": unit.pk, "name": "Solar schools"})
    new = {"project": project["id"], "name": "Roofs", "country": "PHL", "methodology": "cleer-solar-pv"}
    action = officer("post", "actions", new)
    draft = officer("post", "estimates", {"action": action["id"], "year": 2024, "inputs": ROOFTOP})
    missing = [f"action.{name}" for name in action["missing"]]
    assert officer.refusal("post", f"{at(draft)}/submit", {"revision": draft["revision"]}) == (422, *missing)

    described = DESCRIPTION | {"start_date": "2015-01-15", "revision": action["revision"]}
    assert officer("patch", f"actions/{action['id']}", described)["missing"] == []
    first = officer("post", f"{at(draft)}/submit", {"revision": officer("get", at(draft))["revision"]})
    second = change(officer, reviewer("post", f"{at(first)}/return", REASON), inputs=ROOFTOP | {"capacity": 500})
    officer("post", f"{at(second)}/submit", {"revision": second["revision"]})
    second = reviewer("post", f"{at(second)}/approve", APPROVAL)
    assert second["emission_reduction"] == pytest.approx(2 * first["emission_reduction"])
    assert (second["decided_by"], len(second["fingerprint"])) == ("Test reviewer", 64)

    third = officer("post", f"{at(second)}/correct", REASON)
    officer("post", f"{at(third)}/submit", {"revision": third["revision"]})
    reviewer("post", f"{at(third)}/approve", APPROVAL)
    reviewer("post", f"{at(third)}/withdraw", REASON)
    statuses = [each["status"] for each in officer("get", f"estimates/{draft['estimate']}")["versions"]]
    assert statuses == ["returned", "superseded", "withdrawn"]
    for model in (Project, Action, Estimate):
        assert {record.history_user for record in model.history.all()} == {people.officer}
    assert {record.history_user for record in Version.history.all()} == {people.officer, people.reviewer}


def test_an_old_revision_changes_nothing(officer, make_version):
    draft = make_version()
    old = {"revision": draft.revision}
    action = draft.estimate.action
    change(officer, draft, assumptions="Mine")
    assert officer.refusal("patch", at(draft), old | {"assumptions": "Theirs"}) == (409, "revision")
    assert officer.refusal("post", f"{at(draft)}/submit", old) == (409, "revision")
    assert officer.refusal("delete", at(draft), old) == (409, "revision")
    for path in (f"actions/{action.pk}", f"projects/{action.project_id}"):
        read = {"revision": officer("get", path)["revision"]}
        officer("patch", path, read | {"name": "Mine"})
        assert officer.refusal("patch", path, read | {"name": "Theirs"}) == (409, "revision")
        assert officer("get", path)["name"] == "Mine"
    assert officer("get", at(draft))["assumptions"] == "Mine"


def test_an_incomplete_draft_is_kept_and_lists_its_errors(officer, make_version):
    draft = change(officer, make_version(), inputs=ROOFTOP | {"capacity": -5, "grid_factor": 0.5})
    assert {error["input"] for error in draft["errors"]} == {"inputs.capacity", "inputs.grid_factor"}
    assert (draft["inputs"]["capacity"], draft["emission_reduction"], draft["record"]) == (-5, None, None)


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ({"inputs": {"capacty": 1}}, "inputs.capacty"),
        ({"inputs": {"capacity": [1]}}, "inputs.capacity"),
        ({"inputs": {"capacity": {"value": 1, "unit": 5}}}, "inputs.capacity"),
        ({"inputs": {"capacity": "1" * 201}}, "inputs.capacity"),
        ({"inputs": {"tracking": "maybe"}}, "inputs.tracking"),
        ({"inputs": {"baseline": 3}}, "inputs.baseline"),
        ({"inputs": []}, "inputs"),
        ({"status": "approved"}, "status"),
        ({"methodology": "cleer-solar"}, "methodology"),
        ({"methodology": "adb-renewable", "stated_capacity": -1}, "stated_capacity"),
        ({"editions": {"gwp": "ar5"}}, "editions_reason"),
        ({"editions": {"gwp": "ar9"}, "editions_reason": "Policy"}, "editions.gwp"),
        ({"editions": {"fuels": "x"}, "editions_reason": "Policy"}, "editions.fuels"),
        ({"answers": {"nothing": "Yes"}}, "answers.nothing"),
        ({"lifetime": {"degradation": 90}}, "lifetime.degradation"),
        ({"inputs": {}, "lifetime": {"degradation": 1}}, "lifetime"),
    ],
)
def test_a_refused_change_names_its_field_and_leaves_the_draft_as_it_was(officer, make_version, fields, name):
    before = officer("get", at(make_version()))
    assert officer.refusal("patch", at(before), {"revision": before["revision"]} | fields) == (422, name)
    assert officer("get", at(before)) == before


def test_a_draft_takes_editions_answers_ranges_and_a_lifetime(officer, make_version):
    draft = officer("get", at(make_version()))
    fields = {
        "editions": {"gwp": "ar5"},
        "editions_reason": "National policy",
        "answers": {"missing-text": "There are no partners."},
        "ranges": {draft["record"]["uncertainty"]["variables"][0]["key"]: 12.345},
        "lifetime": {"first_year": 2020, "lifetime": 12.5},
        "stated_capacity": 1e-07,
    }
    changed = change(officer, draft, **fields)
    assert changed.items() >= fields.items()
    assert (changed["gwp"], changed["record"]["projection"]["lifetime"]) == ("ar5", 12.5)
    assert change(officer, draft, **fields)["revision"] == changed["revision"]
    assert change(officer, draft, answers={})["answers"] == {}


def test_another_methodology_keeps_the_inputs_that_fit(officer, make_version):
    draft = change(officer, make_version(), methodology="adb-renewable")
    assert (draft["kind"], draft["inputs"]["capacity"]) == ("expected", "250 kW")
    assert officer("get", f"actions/{draft['action']}")["methodology"] == "adb-renewable"


def entries(declarations):
    if isinstance(declarations[0], Rows):
        return st.none() | st.lists(some_of(declarations[0].declared), max_size=2)
    value = st.sampled_from([None, "", "no", "grid", "diesel", "5 bogus", "2 MWh", "1,000", True, 0, -1, 1e300, 10**30])
    parts = {"value": value, "unit": st.sampled_from(["", "kW", "bogus", "/", "^9"]), "source": st.just("<b>")}
    return value | st.fixed_dictionaries({}, optional=parts)


def some_of(declared):
    names = st.lists(st.sampled_from(list(declared)), max_size=3)
    return names.flatmap(lambda chosen: st.fixed_dictionaries({name: entries(declared[name]) for name in chosen}))


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
@settings(max_examples=4, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_whatever_is_stored_opens_in_the_wizard(officer, people, client_of, make_version, key, data):
    methodology = registry()[key]
    draft = make_version(methodology=key, inputs={})
    inputs = example_inputs(methodology, methodology.examples[0]) | data.draw(some_of(methodology.declared))
    status = officer.send("patch", at(draft), {"revision": draft.revision, "inputs": inputs}).status_code
    assert status in (200, 422)
    browser = client_of(people.officer)
    for step in [*(page.key for page in methodology.steps), "check"]:
        assert browser.get(reverse("wizard", args=[draft.estimate_id, step])).status_code in (200, 302)


def test_a_decision_takes_six_procedures_a_reason_and_someone_else(reviewer, member, make_version):
    submitted = make_version("submitted")
    assert reviewer.refusal("post", f"{at(submitted)}/approve", {"procedures": ["units"]}) == (422, "procedures")
    assert reviewer.refusal("post", f"{at(submitted)}/return", {"reason": " "}) == (422, "reason")
    both = Caller(member("both", "officer", "reviewer"))
    draft = change(both, make_version(), assumptions="Mine")
    both("post", f"{at(draft)}/submit", {"revision": draft["revision"]})
    assert both.refusal("post", f"{at(draft)}/approve", APPROVAL) == (403, None)


def test_a_submitted_version_and_a_closed_year_take_no_change(officer, make_version):
    submitted = make_version("submitted")
    draft = make_version()
    assert officer.refusal("patch", at(submitted), {"revision": submitted.revision, "inputs": {}}) == (409, None)
    ReportingYear.objects.update(closed=True)
    assert officer.refusal("delete", at(draft), {"revision": draft.revision}) == (409, None)


def test_a_new_year_can_be_carried_forward_once_and_deleted(officer, make_version, reporting_year):
    new = {"action": make_version("approved").estimate.action_id, "year": reporting_year(2025).year}
    assert officer.refusal("post", "estimates", new | {"inputs": {"typo": 1}}) == (422, "inputs.typo")
    assert officer.refusal("post", "estimates", new | {"year": 1991}) == (422, "year")
    draft = officer("post", "estimates", new | {"carry_forward": True})
    assert draft["inputs"]["capacity"] == "250 kW"
    assert officer.refusal("post", "estimates", new) == (409, None)
    officer("delete", at(draft), {"revision": draft["revision"]})
    assert [each["year"] for each in officer("get", "estimates", {"action": new["action"]})["items"]] == [2024]


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ({"name": "TEST ACTION 1"}, "name"),
        ({"name": "x" * 241}, "name"),
        ({"country": "XXX"}, "country"),
        ({"methodology": ""}, "methodology"),
        ({"result": "fuel-switching"}, "result"),
        ({"latitude": 10}, "longitude"),
        ({"financing_share": "12"}, "financing_share"),
        ({"start_date": "01/02/2024"}, "start_date"),
        ({"start_date": "2024-02-01", "completion_date": "2023-01-01"}, "completion_date"),
    ],
)
def test_an_action_keeps_the_rules_of_its_form(officer, make_version, fields, name):
    project = make_version().estimate.action.project_id
    new = {"project": project, "name": "New", "country": "PHL", "methodology": "cleer-solar-pv"}
    assert officer.refusal("post", "actions", new | fields) == (422, name)


def test_an_action_without_a_methodology_reports_zero(officer, make_version, people, client_of):
    new = {"project": make_version().estimate.action.project_id, "name": "Atlas", "country": "KEN"}
    action = officer("post", "actions", new | {"result": "information"})
    for page in (f"/actions/{action['id']}/", f"/projects/{action['project']}/"):
        assert "Atlas" in client_of(people.officer).get(page).text
    assert officer("post", "estimates", {"action": action["id"], "year": 2024})["emission_reduction"] == 0


def test_numbers_are_read_the_same_whatever_the_owners_format(officer, make_version, people):
    people.officer.number_format = "de"
    people.officer.save()
    action = make_version().estimate.action
    numbers = {"latitude": -1.234, "longitude": 123.456, "financing_share": 12.345}
    changed = officer("patch", f"actions/{action.pk}", numbers | {"revision": action.revision})
    assert changed.items() >= (numbers | {"location": "Cebu", "start_date": "2015-01-15"}).items()
