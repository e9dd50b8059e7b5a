"""An own value is asked about again when its fuel or country changes."""

import re

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Version
from ghgportal.projects.readiness import NotReady
from ghgportal.projects.records import calculation_of
from ghgportal.projects.years import carry_forward, copy_action
from methodologies.drafts import blockers
from tests.api import Caller, at
from tests.estimates import ROOFTOP
from tests.pages import send


def own(value):
    return {"value": value, "source": "A study"}


DIESEL = {"baseline": "fuel", "baseline_fuel": "diesel", "baseline_fuel_amount": 40, "baseline_fuel_factor": own(75)}
OWN_GRID = ROOFTOP | {"grid_factor": own(0.7), "operating_days": own(300)}


def asked(draft):
    draft = Version.objects.get(pk=draft.pk)
    return [problem.input for problem in blockers(calculation_of(draft)) if problem.unconfirmed]


@pytest.fixture
def edit(people):
    def change(draft, **entries):
        workflow.edit_draft(people.officer, draft, draft.revision, inputs=draft.inputs | entries)
        return asked(draft)

    return change


@pytest.fixture
def move(people):
    def to(draft, country):
        action = draft.estimate.action
        action.refresh_from_db()
        action.country = country
        workflow.describe(people.officer, action, action.revision)
        draft.refresh_from_db()
        return asked(draft)

    return to


def test_another_fuel_stops_the_submission_until_the_value_is_kept(people, make_version, edit):
    draft = make_version(inputs=DIESEL)
    assert edit(draft, baseline_fuel="lignite") == ["baseline_fuel_factor"]
    with pytest.raises(NotReady):
        workflow.submit(people.officer, draft, draft.revision)
    workflow.confirm_own_values(people.officer, draft, draft.revision, ["baseline_fuel_factor"])
    workflow.submit(people.officer, draft, draft.revision)
    assert draft.emission_reduction == pytest.approx(40 * 0.075)


def test_only_a_new_value_or_the_old_fuel_settles_it(make_version, edit):
    draft = make_version(inputs=DIESEL)
    edit(draft, baseline_fuel=None)
    assert edit(draft, baseline_fuel="lignite")
    assert edit(draft, baseline_fuel_factor={"value": "75 kgCO2e/GJ", "source": "Reworded"})
    assert not edit(draft, baseline_fuel="DIESEL")
    assert not edit(draft, baseline_fuel="lignite", baseline_fuel_factor=own(101))


def test_a_value_typed_before_its_fuel_is_chosen_is_not_asked_about(make_version, edit):
    assert not edit(make_version(inputs=DIESEL | {"baseline_fuel": None}), baseline_fuel="diesel")


def test_another_country_asks_only_about_what_depends_on_it(make_version, move):
    assert move(make_version(inputs=OWN_GRID), "KEN") == ["grid_factor"]
    assert move(make_version(inputs=DIESEL), "KEN") == []
    assert move(make_version("draft", "cleer-clean-energy", DIESEL | {"result": "renewable"}), "KEN") == []


def test_own_margins_belong_to_their_country(make_version, move):
    inputs = {"technology": "wind", "electricity_generated": 9000, "operating_margin": 0.8, "build_margin": 0.5}
    assert move(make_version("draft", "ifi-renewable", inputs), "KEN") == ["operating_margin", "build_margin"]


def test_a_draft_that_the_move_has_not_reached_yet_is_asked_too(make_version):
    """As one in a closed year, or one stored by an earlier release, which has no origins."""
    draft = make_version(inputs=OWN_GRID)
    Action.objects.update(country="KEN")
    assert asked(draft) == ["grid_factor"]
    workflow.show(Version.objects.get())
    assert asked(draft) == ["grid_factor"]


def test_another_grid_asks_but_another_connection_does_not(make_version, edit):
    draft = make_version(inputs=OWN_GRID)
    assert not edit(draft, connection="central")
    assert edit(draft, grid="THA") == ["grid_factor"]


def test_a_value_that_lay_unused_during_the_move_is_asked_about_when_it_is_used_again(make_version, edit, move):
    draft = make_version(inputs=OWN_GRID | {"baseline": "diesel-generator"})
    assert not move(draft, "KEN")
    assert edit(draft, baseline="grid") == ["grid_factor"]


def test_the_question_follows_a_copy_and_the_next_year(people, make_version, move, reporting_year):
    copy = copy_action(people.officer, make_version("approved", inputs=OWN_GRID).estimate.action, "Second site")
    assert not asked(copy)
    assert move(copy, "KEN") == ["grid_factor"]
    assert asked(carry_forward(people.officer, copy.estimate.action, reporting_year(2025))) == ["grid_factor"]


def test_the_question_stays_with_its_row(make_version, edit):
    cows = {"animal": "dairy-cows", "head": 100, "manure_system": "solid-storage", "volatile_solids": own(2)}
    others = cows | {"animal": "buffalo", "head": 7}
    draft = make_version("draft", "cleer-digester", {"herds": [others, cows], "temperature": 24, "basis": "population"})
    goats = cows | {"animal": "goats"}
    assert edit(draft, herds=[others, goats]) == ["herds[1].volatile_solids"]
    assert edit(draft, herds=[goats]) == ["herds[0].volatile_solids"]


def test_one_press_in_the_wizard_keeps_the_value_but_only_for_the_fuel_shown(people, client_of, make_version):
    draft = make_version(inputs=DIESEL)
    officer = client_of(people.officer)
    page = officer.get(reverse("wizard", args=[draft.estimate_id, "baseline"]))
    page = send(officer, page, baseline_fuel="lignite")
    assert "You entered this for “Gas/Diesel Oil”" in page.text
    button = re.search(r'name="confirm"\s+value="(\w+)"', page.text)[1]
    page = send(officer, page, baseline_fuel="lpg", confirm=button)
    assert asked(draft)
    page = send(officer, page, confirm=re.search(r'name="confirm"\s+value="(\w+)"', page.text)[1])
    assert not asked(draft)
    assert "Keep my value" not in page.text


def test_a_program_confirms_by_name(people, make_version):
    officer = Caller(people.officer)
    draft = make_version(inputs=DIESEL)
    changed = officer("patch", at(draft), {"revision": draft.revision, "inputs": DIESEL | {"baseline_fuel": "lpg"}})
    assert changed["unconfirmed"] == [error["input"] for error in changed["errors"]] == ["inputs.baseline_fuel_factor"]
    revision = {"revision": changed["revision"]}
    assert officer.refusal("patch", at(draft), revision | {"confirm": ["typo"]}) == (422, "confirm")
    assert officer("patch", at(draft), revision | {"confirm": changed["unconfirmed"]})["errors"] == []


def test_a_lone_fuel_amount_is_entered_again_each_year(people, make_version, reporting_year):
    action = make_version("approved", inputs=DIESEL).estimate.action
    for year in (2025, 2026):
        draft = carry_forward(people.officer, action, reporting_year(year))
        assert draft.emission_reduction is None
        assert draft.previous == {"baseline_fuel_amount": {"value": 40, "unit": "GJ", "year": "FY2024"}}
