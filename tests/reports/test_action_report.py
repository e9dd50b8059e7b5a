import io
import re

import pytest
from django.urls import reverse
from pypdf import PdfReader

from ghgportal.projects import workflow
from ghgportal.reports.groups import by_source, ranges_by_class
from ghgportal.reports.pdf import LOGO, readable_file
from tests.estimates import pdf_text, publish_grid_factor


@pytest.fixture
def viewer(people, client_of):
    return client_of(people.viewer)


def report(client, version):
    return pdf_text(client.get(reverse("action_report", args=[version.estimate_id, version.number])).content)


def result(client, version):
    return re.search(
        r'<section class="panel result-answer">.*id="comments"',
        client.get(version.get_absolute_url()).text,
        re.S,
    )[0]


def test_new_factors_names_and_text_leave_an_approved_page_and_pdf_as_they_were(people, viewer, make_version, settings):
    approved = make_version("approved")
    draft = make_version()
    before = result(viewer, approved), report(viewer, approved), result(viewer, draft)
    publish_grid_factor(people.admin, "PHL", 1.5)
    assert result(viewer, draft) != before[2]
    action = approved.estimate.action
    action.name = "New"
    action.description = "New"
    people.reviewer.name = "New"
    settings.ORGANISATION = "New"
    workflow.describe(people.officer, action, action.revision)
    people.reviewer.save()
    assert (result(viewer, approved), report(viewer, approved)) == before[:2]


@pytest.mark.sweep(sample=1)
@pytest.mark.parametrize("status", ["draft", "submitted", "returned", "approved"])
def test_anything_not_approved_is_watermarked(status, viewer, make_version):
    text = report(viewer, make_version(status))
    assert ("Not approved" in text) == (status != "approved")
    assert ("Approved by Test reviewer" in text) == (status == "approved")


def test_the_renderer_finds_its_stylesheets_and_understands_them(viewer, make_version, caplog):
    report(viewer, make_version())
    assert not [entry.message for entry in caplog.records if entry.name == "weasyprint"]


def test_the_role_row_takes_the_organisations_name(viewer, make_version, settings):
    settings.ORGANISATION = "Example Bank"
    assert "Example Bank role Funder" in report(viewer, make_version("approved"))


def test_each_factor_is_under_its_source_and_each_range_under_its_class(viewer, make_version):
    text = report(viewer, make_version("approved"))
    assert re.search(r"Source: World Bank[^·]+· Edition: [^·]+? Total line loss Philippines 9.59%", text)
    assert re.search(r"HIGH; emissions likely underestimated · CLEER section 4.2.1 Total line loss \(Phil", text)


def test_only_factors_of_one_source_and_edition_share_a_heading():
    first, newer, other, last = [
        {"source": each[0], "edition_title": each[1], "id": each} for each in ("a1", "a2", "b1", "a1x")
    ]
    assert by_source([first, newer, other, last]) == [[first, last], [newer], [other]]


def test_a_range_with_no_class_is_never_under_a_heading():
    classed = {"low": 1, "high": 2, "class": "LOW", "direction": None, "class_source": "CLEER"}
    unclassed = classed | {"class": ""}
    exact = classed | {"high": 1}
    assert ranges_by_class([classed, exact, unclassed]) == [[unclassed], [classed]]


def test_markup_stays_text(viewer, make_version):
    version = make_version("approved", name='<i>"x"</i>\r\n', description="<img src=x> {{ 7 }}")
    assert "<img src=x> {{ 7 }}" in report(viewer, version)
    assert "<img src=x>" not in result(viewer, version)


@pytest.mark.parametrize("url", ["https://example.invalid/a.png", "file:///tmp/a.png", f"{LOGO}/../a.png"])
def test_the_renderer_reads_the_logo_only(url, settings, tmp_path):
    settings.LOGO = str(tmp_path / "logo.png")
    assert readable_file(LOGO) == tmp_path / "logo.png"
    with pytest.raises(ValueError, match="not the logo"):
        readable_file(url)


def test_the_interval_stays_on_one_line(viewer, make_version):
    """WeasyPrint breaks a key figure in two if its bold part ends in white space."""
    version = make_version("approved")
    pdf = viewer.get(reverse("action_report", args=[version.estimate_id, version.number])).content
    first_page = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert re.search(r"95% interval \d+ to \d+", first_page)


@pytest.mark.parametrize("status", ["draft", "approved"])
def test_table_112_can_be_had_alone(status, viewer, make_version):
    version = make_version(status)
    response = viewer.get(reverse("table_112", args=[version.estimate_id, 1]))
    text = pdf_text(response.content)
    assert "Net GHG Emission Reductions 248 tCO2e" in text
    assert "Factors and their sources" not in text
    assert ("Not approved" in text) == (status == "draft")
    assert version.fingerprint in text
