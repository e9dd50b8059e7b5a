import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.models import ReportingYear, YearRequest
from tests.api import Caller
from tests.pages import fields, send

ADDRESS = "/years/missing/"


def test_an_officer_asks_and_the_admin_adds_the_year_in_one_step(people, client_of, outbox, logged):
    officer = client_of(people.officer)
    assert f"{ADDRESS}?next=/actions/new/" in officer.get(reverse("start")).text
    page = officer.get(ADDRESS)
    (email,) = outbox(lambda: send(officer, page, year="2019", reason="An <old> plant."))
    assert email.to == [people.admin.email] and "2019" in email.subject and ADDRESS in email.body
    assert outbox(lambda: send(officer, page, year="2019")) == []
    assert "You have asked for the reporting year 2019" in officer.get("/").text

    admin = client_of(people.admin)
    home = admin.get("/")
    assert "Test officer asks for the reporting year 2019" in home.text and "An &lt;old&gt; plant." in home.text
    (email,) = outbox(lambda: admin.post(ADDRESS, {"year": fields(home)["year"]}))
    assert email.to == [people.officer.email] and "FY2019 has been added" in email.subject
    assert "FY2019" in officer.get(reverse("start")).text and not YearRequest.objects.exists()
    assert ("Test admin", "Added") in logged("reportingyear")
    assert ("Test officer", "Added") in logged("yearrequest")


def test_a_year_added_in_the_admin_answers_its_requests(people, client_of):
    workflow.ask_for_year(people.officer, 2019)
    admin = client_of(people.admin)
    send(admin, admin.get(reverse("admin:projects_reportingyear_add")), year=2019)
    assert not YearRequest.objects.exists()


def test_only_an_admin_declines(people, client_of):
    workflow.ask_for_year(people.officer, 2019)
    assert client_of(people.officer).post(ADDRESS, {"year": 2019, "decline": ""}).status_code == 403
    assert Caller(people.outsider)("get", "year-requests")["count"] == 0
    client_of(people.admin).post(ADDRESS, {"year": 2019, "decline": ""})
    assert not YearRequest.objects.exists() and not ReportingYear.objects.filter(year=2019)


@pytest.mark.parametrize(("typed", "why"), [("soon", "whole number"), ("2099", "Give a year from"), ("2020", "closed")])
def test_a_year_that_cannot_be_asked_for_says_why(typed, why, people, client_of, reporting_year):
    ReportingYear.objects.filter(pk=reporting_year(2020).pk).update(closed=True)
    page = client_of(people.officer).post(ADDRESS, {"year": typed, "reason": "Kept."})
    assert why in page.text and fields(page)["reason"] == "Kept."


def test_the_way_back_stays_in_the_portal(people, client_of):
    admin = client_of(people.admin)
    assert admin.post(f"{ADDRESS}?next=/projects/", {"year": 2019}).url == "/projects/"
    assert admin.post(f"{ADDRESS}?next=//example.org/", {"year": 2019}).url == "/"
