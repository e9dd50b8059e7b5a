"""The project page. The grid factors are typed, so that each figure can be worked out by hand."""

from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ghgportal.projects import workflow
from ghgportal.projects.models import Project, Version
from ghgportal.projects.overview import Overview, ToDo
from tests.pages import unindented
from tests.projects.test_progress import appraised, approve, farm, metered  # noqa: F401


@pytest.fixture
def project(people, farm, approve):  # noqa: F811
    """500 t a year expected for ten years from 2023, and 400 t and then 360 t achieved."""
    for year, mwh in ((2023, 1000), (2024, 900)):
        approve(farm, year, "cleer-wind", metered(mwh), stated_capacity=5, lifetime={"first_year": 2023, "lifetime": 4})
    return workflow.set_targets(people.officer, farm.project, 0, {2023: 400, 2024: 720, 2040: 1})


def test_the_totals_keep_the_kinds_apart_and_count_a_plant_once(project, make_version):
    make_version("submitted")
    overview = Overview(project, None)
    assert (overview.achieved.reduction, overview.expected.reduction) == pytest.approx((760, 500))
    assert overview.achieved.capacity == 5
    assert [(row.is_met, row.percent) for row in overview.targets] == [(True, 100), (False, 50), (False, None)]


def test_projections_sum_each_actions_latest_estimate_of_each_kind(project, make_version, approve):  # noqa: F811
    other = make_version("approved", "adb-renewable", appraised(50), year=2020).estimate.action
    approve(other, 2021, "adb-renewable", appraised(200), lifetime={"first_year": 2035, "lifetime": 2})
    expected, achieved = Overview(project, None).projections
    assert [each["reduction"] for each in expected.years] == pytest.approx([500] * 10 + [0, 0, 100, 100])
    assert (expected.total, expected.actions, expected.last_year) == (pytest.approx(5200), 2, 2036)
    assert (achieved.actions, achieved.years[1]["reduction"]) == (1, pytest.approx(360))


def test_what_is_still_to_do(people, project, make_version, reporting_year):
    make_version()
    make_version(boundary="")
    make_version("submitted", year=2025)
    make_version("approved", year=2023)
    assert Overview(project, reporting_year(2025)).to_do == ToDo(2, 1, 1, unreported=4, unestimated=0)


def test_an_action_that_inherits_a_later_start_need_not_report_yet(people, make_version, reporting_year):
    project = make_version(start_date=None).estimate.action.project
    assert Overview(project, reporting_year(2024)).to_do.unreported == 1
    project.start_date = date(2026, 1, 1)
    workflow.describe(people.officer, project, project.revision)
    assert Overview(project, reporting_year(2024)).to_do.unreported == 0


def test_a_viewer_gets_the_figures_and_no_link_that_would_refuse_them(people, client_of, project, make_version):
    make_version()
    text = unindented(client_of(people.viewer).get(project.get_absolute_url()))
    assert all(words in text for words in (">760</a>", "From FY2023 to FY2024.", "1 draft to submit", "Met", "5,000"))
    assert not any(path in text for path in ("/submit/", "/targets/", "/edit/"))


def test_the_charts_follow_a_withdrawal(people, client_of, project):
    viewer = client_of(people.viewer)
    assert "<strong>76%</strong>" in viewer.get(project.get_absolute_url()).text
    workflow.withdraw(people.officer, Version.objects.get(year__year=2024), "The meter was misread.")
    assert "<strong>80%</strong>" in viewer.get(project.get_absolute_url()).text


def test_an_empty_project_has_a_page(people, unit, client_of):
    empty = Project.objects.create(unit=unit, name="Empty")
    assert "No actions yet" in client_of(people.officer).get(empty.get_absolute_url()).text


def test_more_actions_take_no_more_queries(people, client_of, project, make_version):
    officer = client_of(people.officer)
    counts = []
    for _ in range(3):
        make_version("approved")
        make_version()
        with CaptureQueriesContext(connection) as queries:
            officer.get(project.get_absolute_url())
        counts.append(len(queries))
    assert counts[1] == counts[2]
