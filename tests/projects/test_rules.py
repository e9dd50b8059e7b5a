"""Each rule, tried at every door that could break it."""

import unicodedata
from datetime import date

import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from factors.names import folded
from ghgportal.accounts.models import OperatingUnit
from ghgportal.imports.portfolio_files.importer import import_file
from ghgportal.projects import readiness, workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Action, Project, ReportingYear, Version
from ghgportal.projects.records import record_of
from ghgportal.projects.years import carry_forward, copy_action
from tests.api import Caller, at
from tests.estimates import ROOFTOP
from tests.imports.files import portfolio
from tests.pages import fields, names, send

STOVES = {"result": "efficiency", "energy_source": "grid", "action_electricity": 500, "baseline_electricity": 900}
NAME = "Énergie solaire"
SAME_NAME = ["énergie  solaire", unicodedata.normalize("NFD", NAME), "ÉNERGIE\N{NO-BREAK SPACE}SOLAIRE\u200b"]


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


@pytest.fixture
def call(people):
    return Caller(people.officer)


@pytest.fixture
def remarks_on(people, unit, reporting_year):
    """Imports one row about the test project's first action, and gives what the preview says of it."""

    def bring(**cells):
        reporting_year(2024)
        row = {"project": "Test project", "action": "Test action 1"} | cells
        preview = import_file(people.officer, unit, "plan.csv", portfolio(row))
        return " ".join(f"{column}: {message}" for column, message in preview.rows.get().remarks)

    return bring


def approve(people, version):
    workflow.submit(people.officer, version, version.revision)
    workflow.approve(people.reviewer, version, PROCEDURES)


def test_an_archived_action_takes_no_correction_but_can_be_withdrawn(people, officer, call, make_version):
    version = make_version("approved")
    page = officer.get(reverse("correct", args=[version.estimate_id, 1]))
    workflow.archive(people.officer, version.estimate.action, "Dismantled.")
    assert "This action is archived" in send(officer, page, reason="More roofs.").text
    assert call.refusal("post", f"{at(version)}/correct", {"reason": "More roofs."}) == (409, None)
    assert "Start a correction" not in officer.get(version.get_absolute_url()).text
    assert call("post", f"{at(version)}/withdraw", {"reason": "Counted twice."})["status"] == "withdrawn"


def test_a_draft_that_was_archived_in_a_closed_year_goes_no_further(people, officer, call, remarks_on, make_version):
    version = make_version()
    ReportingYear.objects.update(closed=True)
    workflow.archive(people.officer, version.estimate.action, "Dismantled.")
    ReportingYear.objects.update(closed=False)
    assert call.refusal("post", f"{at(version)}/submit", {"revision": version.revision}) == (409, None)
    assert call.refusal("patch", at(version), {"revision": version.revision, "assumptions": "New"}) == (409, None)
    assert "None is ready" in officer.get(reverse("submit_all")).text
    assert "archived" in remarks_on()


def test_a_second_click_neither_restores_nor_archives(officer, make_version):
    action = make_version("approved").estimate.action
    address = reverse("archive_action", args=[action.pk])
    for typed, reason in [({"reason": "Dismantled."}, "Dismantled."), ({}, "")]:
        page = officer.get(address)
        for _ in range(2):
            assert "There is a problem" not in send(officer, page, typed).text
            action.refresh_from_db()
            assert action.archived_reason == reason


def test_a_returned_version_is_not_revived_once_a_later_one_is_approved(people, call, make_version):
    first = make_version("returned")
    approve(people, first.estimate.versions.get(number=2))
    with pytest.raises(workflow.Refused, match="Version 2 has been approved"):
        workflow.start_correction(people.officer, first, "The first was right.")
    assert call.refusal("post", f"{at(first)}/correct", {"reason": "The first was right."}) == (409, None)


def test_a_revision_is_never_used_twice_in_one_estimate(people, call, make_version):
    first = make_version("approved")
    deleted = workflow.start_correction(people.officer, first, "One idea.")
    seen = deleted.revision
    workflow.delete_draft(people.officer, deleted)
    again = workflow.start_correction(people.officer, first, "Another idea.")
    assert first.revision < seen < again.revision
    assert call.refusal("post", f"{at(again)}/submit", {"revision": seen}) == (409, "revision")


@pytest.mark.parametrize("door", ["workflow", "import"])
def test_switching_one_year_leaves_another_years_result(door, people, remarks_on, make_version, reporting_year):
    earlier = make_version("draft", "cleer-clean-energy", STOVES, year=2023, result="end-use-efficiency")
    before = record_of(earlier)["description"]["result"]
    later = carry_forward(people.officer, earlier.estimate.action, reporting_year(2024))
    if door == "import":
        remarks_on()
    else:
        workflow.switch_methodology(people.officer, later, later.revision, "cleer-solar-pv", ROOFTOP)
    earlier, later = Version.objects.order_by("pk")
    assert list(readiness.candidates(Version.objects.order_by("pk"))) == [earlier, later]
    for version in (earlier, later):
        workflow.submit(people.officer, version, version.revision)
    assert earlier.record["description"]["result"] == before
    assert later.record["description"]["result"] == "Generate renewable energy" != before


def test_a_year_whose_methodology_fits_no_result_yet_is_asked_for_one(people, officer, make_version, reporting_year):
    first = make_version("approved", year=2023)
    later = carry_forward(people.officer, first.estimate.action, reporting_year(2024))
    workflow.switch_methodology(people.officer, later, later.revision, "adb-new-equipment", {})
    later = Version.objects.get(pk=later.pk)
    assert readiness.outstanding(later, None).description == ["result"]
    send(officer, officer.get(reverse("edit_action", args=[later.estimate.action_id])), result="end-use-efficiency")
    assert not readiness.outstanding(Version.objects.get(pk=later.pk), None)


@pytest.mark.parametrize("field", readiness.REQUIRED_TO_SUBMIT[1:])
@pytest.mark.parametrize("methodology", ["cleer-solar-pv", "information"])
def test_a_long_list_and_a_single_draft_agree_on_the_description(field, methodology, make_version):
    inputs = ROOFTOP if methodology != "information" else {}
    version = make_version("draft", methodology, inputs, **{field: None if field == "start_date" else ""})
    assert readiness.candidates(Version.objects.all()).exists() == (not readiness.outstanding(version, None))


@pytest.mark.parametrize("status", ["submitted", "approved"])
def test_the_country_stays_while_an_estimate_stands(status, people, officer, call, remarks_on, make_version):
    version = make_version(status)
    action = version.estimate.action
    page = send(officer, officer.get(reverse("edit_action", args=[action.pk])), country="NPL")
    assert f"is {status} with the factors of Philippines" in page.text
    change = {"revision": action.revision, "country": "NPL"}
    assert call.refusal("patch", f"actions/{action.pk}", change) == (422, "country")
    action.country = "NPL"
    with pytest.raises(workflow.Refused, match="Philippines"):
        workflow.describe(people.officer, action, action.revision)
    if status == "approved":
        workflow.start_correction(people.officer, version, "More roofs.")
        assert "country: The estimate for FY2024 is approved" in remarks_on(country="Nepal")
    assert Action.objects.get().country == "PHL"


def test_a_wrong_country_is_mended_by_withdrawing_first(people, officer, make_version):
    version = make_version("approved")
    action = version.estimate.action
    workflow.withdraw(people.officer, version, "Wrong country.")
    page = send(officer, officer.get(reverse("edit_action", args=[action.pk])), country="NPL")
    assert '<span class="tag tag-caution">Philippines</span>' in page.text
    draft = workflow.start_correction(people.officer, version, "It is in Nepal.")
    assert (draft.country, draft.emission_reduction) == ("NPL", 0)


def test_a_new_action_has_the_same_defaults_at_every_door(people, call, remarks_on, make_version, reporting_year):
    project = make_version(partners="The ministry").estimate.action.project
    workflow.start_action(people.officer, project, "Page", "PHL", "information", reporting_year(2024))
    call("post", "actions", {"project": project.pk, "name": "API", "country": "PHL", "result": "information"})
    no_inputs = dict.fromkeys(["baseline", "connection", "basis", "capacity (MW)"], "")
    assert remarks_on(action="Import", methodology="information", **no_inputs) == ""
    made = project.actions.order_by("pk").values_list("methodology", "result", "type", "role", "partners")[1:]
    assert list(made) == [("", "information", "policy", "Funder", "The ministry")] * 3


@pytest.mark.parametrize("name", SAME_NAME)
def test_names_that_look_alike_are_one_name(name, people, unit, officer, call, remarks_on, make_version):
    version = make_version(name=NAME)
    action = version.estimate.action
    other = make_version().estimate.action
    Project.objects.update(name=NAME)
    start = {"project": name, "name": name, "country": "PHL", "methodology": "cleer-solar-pv"}
    assert "already has this action" in send(officer, officer.get(reverse("start")), start).text
    assert (
        "already has an action" in send(officer, officer.get(reverse("edit_action", args=[other.pk])), name=name).text
    )
    with pytest.raises(workflow.Refused, match="already"):
        copy_action(people.officer, other, name)
    assert call.refusal("post", "projects", {"unit": unit.pk, "name": name}) == (422, "name")
    assert [found["id"] for found in call("get", "actions", {"name": name})["items"]] == [action.pk]
    remarks_on(project=name, action=name, **{"capacity (MW)": 0.3})
    version.refresh_from_db()
    assert (Project.objects.count(), Action.objects.count(), version.capacity_mw) == (1, 2, 0.3)


def test_accents_tell_names_apart():
    assert folded("Año") != folded("Ano")
    assert folded("STRASSE ﬁve") == folded("Straße five")


def test_duplicates_that_are_already_stored_stay_whole(officer, remarks_on, make_version):
    make_version(name=NAME)
    twin = make_version().estimate.action
    Action.objects.filter(pk=twin.pk).update(name=SAME_NAME[0])
    send(officer, officer.get(reverse("edit_action", args=[twin.pk])), location="Bohol")
    twin.refresh_from_db()
    assert (twin.name, twin.location) == (SAME_NAME[0], "Bohol")
    assert "two actions of this name" in remarks_on(action=NAME)


def test_two_units_cannot_share_a_name(people, client_of):
    OperatingUnit.objects.create(name=NAME)
    admin = client_of(people.admin)
    page = send(admin, admin.get(reverse("admin:accounts_operatingunit_add")), name=SAME_NAME[0])
    assert "Another operating unit has this name" in page.text


def test_a_closed_year_keeps_its_label_and_dates(people, client_of, reporting_year):
    admin = client_of(people.admin)
    year = reporting_year(2024)
    opened = admin.get(reverse("admin:projects_reportingyear_change", args=[year.pk]))
    send(admin, opened, closed="on")
    assert names(admin.get(opened.request["PATH_INFO"])).isdisjoint(["year", "label", "start", "end"])
    send(admin, opened, closed="on", label="Renamed", end="2024-12-31")
    assert ReportingYear.objects.values_list("label", "end").get(pk=year.pk) == ("FY2024", date(2024, 9, 30))
    with pytest.raises(IntegrityError), transaction.atomic():
        ReportingYear.objects.filter(pk=year.pk).update(label="Renamed")


def test_an_added_year_gets_its_own_label_and_dates(people, client_of):
    admin = client_of(people.admin)
    page = admin.get(reverse("admin:projects_reportingyear_add"))
    assert int(fields(page)["year"]) == ReportingYear.objects.first().year + 1
    assert "must end in 2013" in send(admin, page, year=2013, start="2027-10-01", end="2028-09-30").text
    send(admin, page, year=2013)
    added = ReportingYear.objects.get(year=2013)
    assert (added.label, added.start, added.end) == ("FY2013", date(2012, 10, 1), date(2013, 9, 30))
