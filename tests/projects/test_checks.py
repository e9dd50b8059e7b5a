from datetime import date

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import CHECKS, PROCEDURES
from ghgportal.projects.models import Project
from ghgportal.projects.records import record_of
from ghgportal.projects.years import carry_forward
from tests.estimates import ROOFTOP, pdf_text
from tests.pages import send

METERED = {"baseline": "grid", "connection": "central", "basis": "generation", "electricity_generated": "1500 MWh"}
STRAW = {"baseline": "grid", "connection": "central", "biomass": "wheat-straw", "biomass_amount": "3600 GJ"}


def tripped(version):
    version.refresh_from_db()
    return {check["key"]: check["message"] for check in record_of(version)["checks"]}


@pytest.fixture
def scenes(people, make_version, reporting_year):
    """For each check, a draft that trips it when `bad`, and otherwise comes close."""

    def edited(version, **changes):
        workflow.edit_draft(people.officer, version, version.revision, **changes)
        return version

    def second_year(scenario=None, **inputs):
        action = make_version("approved").estimate.action
        action.baseline_scenario = scenario or action.baseline_scenario
        workflow.describe(people.officer, action, action.revision)
        return edited(carry_forward(people.officer, action, reporting_year(2025)), inputs=ROOFTOP | inputs)

    def after_appraisal(generated):
        park = {"technology": "solar", "basis": "generation", "electricity_generated": 1500}
        action = make_version("approved", "adb-renewable", park).estimate.action
        draft = carry_forward(people.officer, action, reporting_year(2025), "cleer-solar-pv")
        return edited(draft, inputs=METERED | {"electricity_generated": generated})

    def among_peers(days):
        for capacity in (10, 100, 250, 900, 5000):
            make_version("approved", inputs=ROOFTOP | {"capacity": capacity})
        return make_version(inputs=ROOFTOP | {"operating_days": days})

    def beside(location):
        make_version(location="Iloilo City, Western Visayas")
        return make_version(location=location)

    whole = {"partners": "None", "completion_date": date(2030, 1, 1)}

    def described(**text):
        version = make_version(**text)
        Project.objects.update(number="7")
        return type(version).objects.get(pk=version.pk)

    return {
        "warnings": lambda bad: make_version(inputs=ROOFTOP | {"capacity_factor": 0.18 if bad else 18}),
        "capacity-factor": lambda bad: edited(make_version(inputs=METERED), stated_capacity=0.25 if bad else 1),
        "efficiency": lambda bad: make_version(
            methodology="cleer-biomass", inputs=STRAW | {"electricity_generated": "800 MWh" if bad else "250 MWh"}
        ),
        "change": lambda bad: second_year(capacity=2500 if bad else 300),
        "shortfall": lambda bad: after_appraisal("1100 MWh" if bad else "1150 MWh"),
        "outlier": lambda bad: among_peers(30 if bad else 200),
        "dates": lambda bad: make_version(start_date=date(2024, 10, 1) if bad else date(2024, 9, 30)),
        "life": lambda bad: make_version(inputs=ROOFTOP | {"system_age": 25 if bad else 24}),
        "baseline": lambda bad: second_year("Diesel." if bad else "the grid would  have supplied it all."),
        "double-count": lambda bad: beside("iloilo city" if bad else "Davao"),
        "missing-text": lambda bad: described(**({} if bad else whole)),
    }


@pytest.mark.parametrize("bad", [True, False])
@pytest.mark.parametrize("key", CHECKS)
def test_each_check_trips_only_when_it_should(key, bad, scenes):
    assert (key in tripped(scenes[key](bad))) == bad


def test_nearby_coordinates_trip_too(make_version):
    make_version(location="One name", latitude=10.3, longitude=123.9)
    found = tripped(make_version(location="Another", latitude=10.31, longitude=123.9))
    assert "double-count" in found


def test_a_double_count_in_another_unit_reveals_nothing_of_it(people, make_version):
    secret = make_version(name="Secret action")
    Project.objects.update(unit=people.outsider.memberships.first().unit, name="Secret project")
    message = tripped(make_version())["double-count"]
    assert "another operating unit" in message
    assert "Secret" not in message
    assert secret.estimate.action.location not in message


def test_answers_and_the_six_procedures_reach_the_reviewer_and_the_pdf(people, client_of, make_version):
    own = {"value": 0.7, "source": "Ministry study"}
    version, officer, reviewer = (
        make_version(inputs=ROOFTOP | {"grid_factor": own}),
        *map(client_of, (people.officer, people.reviewer)),
    )
    send(
        officer,
        officer.get(reverse("answer_checks", args=[version.estimate_id])),
        {"missing-text": "There are no partners."},
    )
    version.refresh_from_db()
    workflow.submit(people.officer, version, version.revision)
    page = reviewer.get(version.get_absolute_url()).text
    assert all(text in page for text in ("There are no partners.", "Ministry study", "In place of 0.6166"))
    decide = reverse("decide", args=[version.estimate_id, 1])
    assert "All six are needed" in reviewer.post(decide, {"decision": "approve", "confirmed": ["units"]}).text
    with pytest.raises(workflow.Refused, match="sources"):
        workflow.approve(people.reviewer, version, ["units"])
    reviewer.post(decide, {"decision": "approve", "confirmed": list(PROCEDURES)})
    text = pdf_text(reviewer.get(reverse("action_report", args=[version.estimate_id, 1])).content)
    assert all(
        words in text for words in (*PROCEDURES.values(), "There are no partners.", "95% interval", "A projection")
    )


def test_the_reviewer_sees_what_changed_since_the_last_version(people, client_of, make_version):
    draft = make_version("returned").estimate.versions.get(status="draft")
    workflow.edit_draft(people.officer, draft, draft.revision, inputs=ROOFTOP | {"capacity": "0.2 MW"})
    [(since, changes)] = client_of(people.reviewer).get(draft.get_absolute_url()).context["changes"]
    assert (since, [change["label"] for change in changes]) == (
        "version 1",
        ["Emission reduction", "Installed capacity"],
    )


def test_the_officer_sets_ranges_and_the_lifetime(people, client_of, make_version):
    version = make_version()
    officer = client_of(people.officer)
    page = send(officer, officer.get(reverse("ranges", args=[version.estimate_id])), {"input:capacity": "60"})
    assert page.context["record"]["uncertainty"]["tornado"][0]["label"] == "Installed capacity"
    page = send(officer, officer.get(reverse("lifetime", args=[version.estimate_id])), lifetime="10")
    assert len(page.context["record"]["projection"]["years"]) == 10
