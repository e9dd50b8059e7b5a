from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from ghgportal.projects.models import Version
from tests.imports.files import portfolio
from tests.imports.steps import answer_step
from tests.pages import fields

SITES = b"Name,Size,Kind\nRoof,250,Sun\nRidge,900,Wind\n"
WHERE = {"value-project": "Sites", "value-country": "PHL", "value-year": "2024", "column-methodology": "2"}
HOW = {"column-capacity": "1", "value-baseline": "grid", "value-connection": "central", "value-basis": "capacity"}


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


@pytest.fixture
def upload(officer, unit):
    return lambda content: officer.post(
        "/import/", {"unit": unit.pk, "file": SimpleUploadedFile("plan.csv", content)}, follow=True
    )


@pytest.fixture
def answer(officer):
    return partial(answer_step, officer)


@pytest.fixture
def inputs_page(upload, answer):
    page = answer(upload(SITES), WHERE)
    return answer(page, dict(zip(page.context["form"].fields, ["cleer-solar-pv", "cleer-wind"], strict=True)))


def confirm(officer, page):
    return officer.post(f"{page.request['PATH_INFO']}confirm/", fields(page), follow=True)


def test_our_own_layout_goes_straight_to_the_preview(officer, upload):
    page = upload(portfolio({"action": "<b>Roofs</b>"}, {"action": "=1+1", "capacity (MW)": "x", "year": 1999}))
    assert "1 of 2 rows can be imported" in page.text and "<b>Roofs" not in page.text
    lines = officer.get(f"{page.request['PATH_INFO']}errors.csv").text.splitlines()
    assert len(lines) == 3 and lines[1].startswith("3,Schools,'=1+1,,error,year,")
    for _ in range(2):
        assert "1 draft was made" in confirm(officer, page).text
    assert Version.objects.count() == 1


def test_a_unit_is_never_assumed_in_another_layout(inputs_page, answer):
    page = answer(inputs_page, HOW)
    assert "The heading gives no unit" in page.text
    assert "Write the unit after the number" in answer(page, {"unit-capacity": "kW", "value-system_age": "2"}).text


def test_a_unit_in_a_heading_is_proposed_as_the_portal_spells_it(upload, answer):
    page = answer(
        upload(b"name,capacity_mw\nRidge,30\n"),
        WHERE | {"column-methodology": "absent", "value-methodology": "cleer-wind"},
    )
    assert fields(page)["unit-capacity"] == "MW"


def test_an_input_is_passed_over_where_the_methodology_lacks_it(officer, inputs_page, answer):
    confirm(officer, answer(inputs_page, HOW | {"unit-capacity": "kW", "value-tracking": "yes"}))
    solar, wind = Version.objects.order_by("pk")
    assert (solar.inputs["tracking"], "tracking" in wind.inputs, wind.capacity_mw) == (True, False, 0.9)


def test_a_preview_left_open_cannot_confirm_a_later_one(officer, upload):
    page = upload(portfolio({}))
    officer.post(page.request["PATH_INFO"])
    assert "Nothing was imported" in confirm(officer, page).text
    assert not Version.objects.exists()


def test_what_is_missing_is_asked_for(upload, answer):
    assert "Choose a column, or give one value" in answer(upload(SITES), {}).text
    assert "is a PDF" in upload(b"%PDF-1.7").text
