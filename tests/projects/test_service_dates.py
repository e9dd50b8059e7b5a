"""When an appraisal's projection starts, and its ramp-up. The fiscal year starts on 1 October."""

from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from ghgportal.projects.forms.ramp_up import RampUpField
from ghgportal.projects.records import record_of
from tests.api import Caller, at
from tests.pages import fields

WIND = {"technology": "wind", "basis": "generation", "electricity_generated": 1000}


@pytest.mark.parametrize(
    ("dates", "first_year"),
    [
        ({}, 2024),
        ({"start_date": date(2025, 11, 1)}, 2026),
        ({"completion_date": date(2027, 9, 29)}, 2027),
        ({"completion_date": date(2027, 9, 30)}, 2028),
        ({"completion_date": date(2022, 3, 1)}, 2022),
        ({"completion_date": date.max}, 2100),
    ],
)
def test_an_appraisal_is_projected_from_when_the_plant_starts(make_version, dates, first_year):
    draft = make_version("draft", "adb-renewable", WIND, **dates)
    assert record_of(draft)["projection"]["years"][0]["year"] == first_year


def test_a_result_is_projected_from_its_own_year(make_version):
    assert record_of(make_version(completion_date=date(2030, 1, 1)))["projection"]["first_year"] == 2024


def test_the_page_explains_the_start_and_takes_a_ramp_up(make_version, people, client_of):
    draft = make_version("draft", "adb-renewable", WIND, completion_date=date(2027, 3, 1))
    client = client_of(people.officer)
    address = reverse("lifetime", args=[draft.estimate_id])
    page = client.get(address)
    assert "Otherwise 2027. The plant is taken to enter service on the day after" in page.text
    refused = client.post(address, fields(page) | {"ramp_up": "30, 170"})
    assert "Year 2 of the ramp-up must be a percent from 0 to 100." in refused.text
    assert fields(refused)["ramp_up"] == "30, 170"
    client.post(address, fields(page) | {"ramp_up": "30, 70"})
    assert fields(client.get(address))["ramp_up"] == "30%, 70%"
    draft.refresh_from_db()
    shares = [year["reduction"] / draft.emission_reduction for year in record_of(draft)["projection"]["years"]]
    assert shares[:3] == pytest.approx([0.3, 0.7, 1])


def test_the_api_takes_a_ramp_up(make_version, people):
    draft = make_version("draft", "adb-renewable", WIND)
    officer = Caller(people.officer)
    seen = officer("get", at(draft))
    for bad in ([30, 170], ["soon"]):
        refused = officer.send("patch", at(draft), {"revision": seen["revision"], "lifetime": {"ramp_up": bad}})
        assert refused.status_code == 422
        assert {error["input"] for error in refused.json()["errors"]} == {"lifetime.ramp_up"}
    changed = officer("patch", at(draft), {"revision": seen["revision"], "lifetime": {"ramp_up": [12.5, 70]}})
    assert changed["lifetime"] == {"ramp_up": [12.5, 70]}
    assert changed["record"]["projection"]["ramp_up"] == [12.5, 70]


def typed(text, locale):
    field = RampUpField(required=False)
    field.locale = locale
    shares = field.clean(text)
    assert field.clean(field.prepare_value(shares)) == shares
    return shares


@pytest.mark.parametrize(
    ("text", "locale", "shares"),
    [
        ("30,70", "en", [30, 70]),
        ("12.5 %; 70%", "en", [12.5, 70]),
        ("30, 70", "de", [30, 70]),
        ("12,5; 70", "de", [12.5, 70]),
        ("30%,70%", "de", [30, 70]),
        ("33,33 %", "de", [33.33]),
        (" ", "en", None),
    ],
)
def test_a_ramp_up_is_read_as_typed(text, locale, shares):
    assert typed(text, locale) == shares


def test_a_ramp_up_that_could_be_one_year_or_two_is_refused():
    with pytest.raises(ValidationError, match="one year or two"):
        typed("30,70", "de")


def test_the_date_of_completion_may_be_the_projects(make_version):
    draft = make_version("draft", "adb-renewable", WIND)
    draft.estimate.action.project.completion_date = date(2027, 3, 1)
    assert record_of(draft)["projection"]["first_year"] == 2027
