import html
import math
import re

import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Project
from ghgportal.reports.table112 import labels
from ghgportal.spreadsheets.readers.sheets import read_sheets
from tests.estimates import ROOFTOP

EXPECTED = {
    "technology": "solar",
    "basis": "generation",
    "electricity_generated": 1000,
    "grid_factor": {"value": 1, "source": "A test"},
}


def figures(page):
    return dict(re.findall(r'class="grand-total" id="(\w+)"[^>]*>([^<]+)', page.text))


def test_approved_only_unless_asked_and_the_kinds_apart(people, look, make_version):
    approved = make_version("approved")
    make_version("approved", "adb-renewable", EXPECTED)
    make_version("submitted")
    workflow.start_correction(people.officer, approved, "Counts once all the same.")
    assert figures(look()) == {"achieved": "248", "expected": "1,000"}
    standing = look(status="standing")
    assert figures(standing) == {"achieved": "496", "expected": "1,000"}
    assert "not for reporting" in standing.text


def test_another_units_estimates_are_in_no_total_or_export(people, client_of, make_version):
    make_version("approved", name="Ours")
    outsider = client_of(people.outsider)
    assert figures(outsider.get(reverse("portfolio"))) == {}
    assert b"Ours" not in outsider.get(reverse("export", args=["csv"])).content
    assert "Test project" not in outsider.get(reverse("portfolio"), {"project": Project.objects.get().pk}).text


def test_each_total_opens_the_estimates_behind_it(people, look, client_of, make_version):
    for country, year in [("PHL", 2023), ("PHL", 2024), ("KEN", 2024)]:
        make_version("approved", country=country, year=year)
    make_version("approved", "information", {})
    for group in look().context["kinds"][0]["groups"]:
        for row in group["rows"]:
            behind = client_of(people.viewer).get(reverse("portfolio") + html.unescape(row["url"])).context["page"]
            assert (len(behind), math.fsum(v.emission_reduction for v in behind)) == (
                row["count"],
                pytest.approx(row["reduction"]),
            )


def test_search_sorting_and_a_wrong_filter(look, make_version):
    for name, capacity in [("Small roof", 1), ("Large roof", 900), ("Field", 50)]:
        make_version("approved", name=name, inputs=ROOFTOP | {"capacity": capacity})

    def listed(**query):
        return [version.estimate.action.name for version in look(**query).context["page"]]

    assert listed(q="ROOF", sort="reduction") == ["Large roof", "Small roof"]
    assert listed(sort="-reduction") == ["Small roof", "Field", "Large roof"]
    assert listed(country="Atlantis") == []
    assert "There is a problem" in look(country="Atlantis").text


def test_a_total_that_mixes_gwp_sets_says_so(people, look, make_version):
    make_version("approved")
    assert "mixes" not in look().text
    other = make_version()
    workflow.edit_draft(people.officer, other, other.revision, editions={"gwp": "ar6"})
    workflow.submit(people.officer, other, other.revision)
    workflow.approve(people.reviewer, other, PROCEDURES)
    assert "AR4, AR6" in look().text


def test_active_actions_that_have_not_reported(people, look, make_version):
    make_version("approved", year=2023, name="Silent")
    make_version("draft", year=2024, name="Only a draft")
    make_version("submitted", year=2024)
    workflow.archive(people.officer, make_version("approved", year=2023).estimate.action, "Ended.")
    assert [action.name for action in look("unreported", year=2024).context["page"]] == ["Silent", "Only a draft"]
    assert [len(look("unreported", year=2024, technology=key).context["page"]) for key in ("solar", "wind")] == [2, 0]


def test_the_query_count_does_not_grow_with_the_portfolio(look, make_version, django_assert_max_num_queries):
    for country in ("PHL", "KEN", "IND", "PER", "GHA", "VNM"):
        make_version("approved", country=country)
    with django_assert_max_num_queries(36):
        look()


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_an_export_has_table_112_full_precision_and_no_formulas(extension, look, make_version):
    version = make_version("approved", name="=SUM(A1:A9)", description="@cmd", location="-1+1")
    make_version(inputs={}, name="Unfinished")
    content = look("export", extension, status="standing", sort="action").content
    headings, row, unfinished = read_sheets(content, f"export.{extension}")[0].rows
    cells = dict(zip(headings, row, strict=False))  # Empty cells at the end are not read.
    assert headings[:20] == labels("USAID")
    assert float(cells["Emission reduction (tCO2e)"]) == version.emission_reduction
    assert (cells["Name of the Action"], cells["Description of the Action"]) == ("=SUM(A1:A9)", "@cmd")
    assert "Unfinished" in unfinished
    assert not re.search(rb'(^|,)"?[=@]', content) or extension == "xlsx"
