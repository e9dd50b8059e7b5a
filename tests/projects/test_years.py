import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Version
from ghgportal.projects.years import carry_forward, copy_action
from methodologies.drafts import example_inputs
from methodologies.registry import registry
from tests.estimates import ROOFTOP
from tests.pages import fields, send, unindented

STOVES = {"result": "efficiency", "energy_source": "fuel", "action_fuel": "charcoal", "action_fuel_amount": "270 t"}


def test_next_year_ages_the_system_and_takes_the_new_years_factors(people, make_version, reporting_year):
    action = make_version("approved", year=2020, inputs=ROOFTOP | {"system_age": 2}).estimate.action
    draft = carry_forward(people.officer, action, reporting_year(2022))
    assert draft.inputs["system_age"] == 4
    workflow.submit(people.officer, draft, draft.revision)
    assert {factor["edition"] for factor in draft.record["factors"] if factor["table"] == "grid"} == {"ifi-2021"}


def test_measured_amounts_are_marked_to_be_entered_again(people, client_of, make_version, reporting_year):
    first = make_version("approved", "cleer-clean-energy", STOVES | {"saved_fuel_amount": "118 t"}, "UGA")
    draft = carry_forward(people.officer, first.estimate.action, reporting_year(2025))
    assert draft.emission_reduction is None
    page = client_of(people.officer).get(reverse("wizard", args=[draft.estimate_id, "baseline"]))
    assert "Enter again" in page.text
    assert "In FY2024 it was 118" in page.text
    assert (fields(page)["saved_fuel_amount"], fields(page)["saved_fuel_amount:unit"]) == ("", "t")


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
def test_entering_last_years_amounts_again_completes_any_draft(key, people, make_version, reporting_year):
    example = registry()[key].examples[0]
    first = make_version("approved", key, example_inputs(registry()[key], example), example.country)
    draft = carry_forward(people.officer, first.estimate.action, reporting_year(2025))
    inputs = dict(draft.inputs)
    for path, amount in draft.previous.items():
        rows, _, rest = path.partition("[")
        index, _, name = rest.partition("].")
        (inputs[rows][int(index)] if rest else inputs)[name or path] = {
            "value": amount["value"],
            "unit": amount["unit"],
        }
    workflow.edit_draft(people.officer, draft, draft.revision, inputs=inputs | {"leakage": 0.0})
    assert draft.emission_reduction == pytest.approx(first.emission_reduction + first.leakage_emissions, rel=0.011)


def test_a_whole_unit_moves_on_once_without_archived_or_expected_actions(
    people, client_of, make_version, reporting_year
):
    active = make_version("approved")
    archived = make_version("approved")
    make_version("approved", "adb-renewable", {"technology": "solar", "basis": "capacity", "capacity": 5})
    workflow.archive(people.officer, archived.estimate.action, "Dismantled.")
    officer = client_of(people.officer)
    year = reporting_year(2025)
    page = officer.get(reverse("next_year"))
    send(officer, page, year=year.pk)
    assert [estimate.action for estimate in year.estimates.all()] == [active.estimate.action]
    assert "No active action" in send(officer, page, year=year.pk).text


def test_reopening_a_year_takes_a_reason_which_its_history_keeps(people, client_of, reporting_year):
    year = reporting_year(2024)
    admin = client_of(people.admin)
    address = reverse("admin:projects_reportingyear_change", args=[year.pk])
    admin.post(address, fields(admin.get(address)) | {"closed": "on"})
    reopening = {name: value for name, value in fields(admin.get(address)).items() if name != "closed"}
    assert "Say why" in admin.post(address, reopening).text
    admin.post(address, reopening | {"reopening_reason": "A late report."})
    latest = year.history.first()
    assert (latest.closed, latest.reopening_reason, latest.history_user) == (False, "A late report.", people.admin)


def test_a_closed_years_draft_is_not_touched_by_a_new_description(people, make_version):
    version = make_version()
    type(version.estimate.year).objects.update(closed=True)
    action = version.estimate.action
    action.country = "KEN"
    workflow.describe(people.officer, action, action.revision)
    assert Version.objects.get().country == "PHL"


def test_a_copy_has_the_answers_but_not_the_place_or_the_name(people, make_version):
    action = make_version("approved").estimate.action
    copy = copy_action(people.officer, action, "Second site")
    assert (copy.inputs, copy.status, copy.estimate.action.location) == (ROOFTOP, "draft", "")
    assert copy.estimate.action.boundary == action.boundary
    with pytest.raises(workflow.Refused, match="already"):
        copy_action(people.officer, action, action.name)


def test_a_draft_can_be_deleted_but_nothing_submitted(people, make_version):
    workflow.delete_draft(people.officer, make_version())
    assert not Action.objects.exists()
    approved = make_version("approved")
    workflow.delete_draft(people.officer, workflow.start_correction(people.officer, approved, "Second thoughts."))
    with pytest.raises(workflow.Refused):
        workflow.delete_draft(people.officer, approved)
    assert list(Version.objects.all()) == [approved]


def test_a_withdrawn_estimate_stays_on_record_and_stops_counting(people, make_version):
    version = make_version("approved")
    with pytest.raises(workflow.Refused):
        workflow.withdraw(people.reviewer, version, "")
    workflow.withdraw(people.reviewer, version, "Counted by another unit.")
    assert list(Version.objects.values_list("status", "withdrawn_reason")) == [
        ("withdrawn", "Counted by another unit.")
    ]
    assert workflow.start_correction(people.officer, version, "It was ours after all.").number == 2


def test_the_funders_share_stands_beside_the_full_figure(people, client_of, make_version):
    page = unindented(client_of(people.viewer).get(make_version("approved", financing_share=25).get_absolute_url()))
    assert '<strong id="net">248</strong>' in page
    assert "25% share <strong>62\xa0tCO2e" in page


def test_the_year_after_the_latest_is_proposed(people, client_of, make_version, reporting_year):
    action = make_version("approved").estimate.action
    (_, following, _) = map(reporting_year, (2017, 2025, 2026))
    assert fields(client_of(people.officer).get(action.get_absolute_url()))["year"] == str(following.pk)
