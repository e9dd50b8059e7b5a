import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from tests.estimates import ROOFTOP
from tests.pages import fields, names, send


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def step(client, version, key):
    return client.get(reverse("wizard", args=[version.estimate_id, key]))


def saved(version):
    version.refresh_from_db()
    return version.inputs


def test_only_the_questions_that_apply_are_asked_and_new_ones_are_no_error(officer, make_version):
    page = step(officer, make_version(inputs={}), "baseline")
    assert "connection" not in names(page)
    page = send(officer, page, baseline="grid")
    assert "connection" in names(page)
    assert "generator_size" not in names(page)
    assert "There is a problem" not in page.text
    assert "There is a problem" in send(officer, page).text


@pytest.mark.parametrize(
    ("number_format", "typed", "value", "shown"),
    [
        ("en", "12,400", 12400, "12,400"),
        ("de", "12,400", 12.4, "12,4"),
        ("de", "12.400", 12400, "12.400"),
        ("en", "1 234,5", 1234.5, "1,234.5"),
    ],
)
def test_a_number_is_read_in_the_persons_format_and_shown_back(
    number_format, typed, value, shown, people, officer, make_version
):
    people.officer.number_format = number_format
    people.officer.save()
    version = make_version()
    send(officer, step(officer, version, "system"), capacity=typed)
    assert saved(version)["capacity"] == {"value": value, "unit": "kW"}
    assert fields(step(officer, version, "system"))["capacity"] == shown


@pytest.mark.parametrize("typed", ["lots", "2*125", "<b>3</b>"])
def test_a_bad_number_blocks_and_is_kept(typed, officer, make_version):
    version = make_version()
    page = send(officer, step(officer, version, "system"), capacity=typed)
    assert '<a href="#id_capacity">Installed capacity</a>' in page.text
    assert "<b>" not in page.text
    assert fields(step(officer, version, "system"))["capacity"] == typed


def test_a_warning_does_not_block(officer, make_version):
    page = send(
        officer, step(officer, make_version(), "system"), {"capacity_factor": "0.18", "capacity_factor:source": "Meter"}
    )
    assert page.request["PATH_INFO"].endswith("/check/")
    assert "for 18% enter 18" in page.text


def test_an_override_needs_a_source_and_a_default_is_not_copied(officer, make_version):
    version = make_version()
    page = step(officer, version, "baseline")
    assert "IFI dataset v3.2" in page.text
    page = send(officer, page, {"grid_factor": "700", "grid_factor:unit": "gCO2e/kWh"})
    assert "Say where your own value comes from" in page.text
    send(officer, page, {"grid_factor:source": "Ministry"})
    assert saved(version)["grid_factor"] == {"value": 700, "unit": "gCO2e/kWh", "source": "Ministry"}
    assert "line_loss" not in version.inputs


def test_a_fuel_amount_has_no_assumed_unit(officer, make_version):
    version = make_version(inputs={"baseline": "fuel", "baseline_fuel": "diesel"})
    assert "Choose a unit" in send(officer, step(officer, version, "baseline"), baseline_fuel_amount="5000").text


def test_going_back_saves_and_answers_on_an_abandoned_path_survive(officer, make_version):
    version = make_version()
    page = send(officer, step(officer, version, "system"), capacity="300", go="baseline")
    send(officer, page, baseline="fuel")
    assert saved(version)["capacity"]["value"] == 300
    assert version.inputs["connection"] == "distributed"


def test_rows_are_added_and_removed(officer, make_version):
    version = make_version(methodology="adb-general", inputs={})
    page = send(
        officer,
        step(officer, version, "baseline"),
        {"baseline_sources[0].kind": "fuel"},
        **{"row:add": "baseline_sources"},
    )
    page = send(officer, page, {"baseline_sources[1].kind": "other"})
    assert "baseline_sources[1].emissions" in names(page)
    send(officer, page, {"baseline_sources[1].emissions": "5"}, **{"row:remove": "baseline_sources[0]"})
    assert saved(version)["baseline_sources"] == [{"kind": "other", "emissions": {"value": 5, "unit": "tCO2e"}}]


def test_two_tabs_cannot_silently_overwrite_each_other(officer, make_version):
    version = make_version()
    one = step(officer, version, "system")
    other = step(officer, version, "system")
    send(officer, one, capacity="1")
    send(officer, one, capacity="2")  # A page never conflicts with itself.
    conflict = send(officer, other, capacity="3")
    assert "another tab" in conflict.text
    assert (saved(version)["capacity"]["value"], fields(conflict)["capacity"]) == (2, "3")
    send(officer, conflict)
    assert saved(version)["capacity"]["value"] == 3


def test_typing_into_a_draft_that_was_submitted_meanwhile_is_shown_back(people, officer, make_version):
    version = make_version()
    page = step(officer, version, "system")
    workflow.submit(people.officer, version, version.revision)
    page = send(officer, page, capacity="7")
    assert "submitted now" in page.text
    assert (fields(page)["capacity"], saved(version)) == ("7", ROOFTOP)


def test_a_conflicting_description_keeps_what_was_typed(officer, make_version):
    address = reverse("edit_action", args=[make_version().estimate.action_id])
    one = officer.get(address)
    other = officer.get(address)
    send(officer, one, location="First")
    conflict = send(officer, other, location="Second")
    assert "not saved" in conflict.text
    assert "Second" in send(officer, conflict).text


def test_a_save_takes_away_the_errors_that_are_mended_and_no_others(officer, make_version):
    version = make_version()
    page = send(officer, step(officer, version, "system"), capacity="lots", system_age="old")

    def autosave(**typed):
        return officer.post(page.request["PATH_INFO"], fields(page) | typed, headers={"HX-Request": "true"}).text

    half_mended = autosave(capacity="250")
    assert '<a href="#id_system_age">' in half_mended
    assert '<a href="#id_capacity">' not in half_mended
    assert "autofocus" not in half_mended
    mended = autosave(capacity="250", system_age="2")
    assert 'id="questions"' in mended
    assert "There is a problem" not in mended
