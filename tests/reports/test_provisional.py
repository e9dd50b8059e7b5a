import io
import re

import pytest
from django.urls import reverse
from pypdf import PdfReader

from ghgportal.projects import workflow
from ghgportal.projects.models import Version
from ghgportal.reports.models import Summary
from ghgportal.reports.provisional import as_if_approved, provisional_content
from ghgportal.reports.summaries import scope_of
from methodologies.engine.numbers import rounded
from tests.api import Caller
from tests.estimates import ROOFTOP, pdf_text, publish_grid_factor
from tests.pages import fields
from tests.projects.test_progress import appraised


def report_of(version):
    return reverse("project_report", args=[version.estimate.action.project_id])


def test_every_page_is_marked_and_none_has_a_fingerprint(people, client_of, make_version):
    versions = [make_version(status) for status in ("approved", "submitted", *["draft"] * 12)]
    make_version(inputs={}, name="Unfinished")
    content = client_of(people.viewer).get(report_of(versions[0]), {"year": 2024, "provisional": "on"}).content
    pages = [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]
    assert len(pages) > 1
    assert all("Not approved" in page and "FY2024 · not approved" in page for page in pages)
    text = pdf_text(content)
    assert f"{rounded(14 * versions[0].emission_reduction)} tCO2e reduced in the year, by 14 actions" in text
    assert "13 of those counted are not approved. 1 other estimate" in text
    assert not re.search("fingerprint|[0-9a-f]{8}", text, re.IGNORECASE)
    assert not Summary.objects.exists()


def test_work_in_progress_takes_the_place_of_what_it_would_replace(people, make_version, reporting_year):
    correction = workflow.start_correction(people.officer, make_version("approved"), "More roofs.")
    action = make_version("approved", "adb-renewable", appraised(2000), year=2023).estimate.action
    revised = workflow.start_estimate(people.officer, action, reporting_year(2024), appraised(1000))
    kept = make_version("approved")
    unfinished = workflow.start_correction(people.officer, kept, "To be done.")
    workflow.edit_draft(people.officer, unfinished, unfinished.revision, inputs={})
    assert set(as_if_approved(Version.objects.all())) == {correction, revised, kept}


def test_drafts_count_with_todays_factors(people, make_version):
    draft = make_version(inputs=ROOFTOP)
    publish_grid_factor(people.admin, "PHL", 0.9)
    [part] = provisional_content(scope_of(people.viewer, 2024, project=draft.estimate.action.project_id))["parts"]
    assert part["reduction"] != pytest.approx(draft.emission_reduction)
    assert part["reduction"] == pytest.approx(workflow.show(Version.objects.get()).record["emission_reduction"])


def test_it_is_offered_when_nothing_is_approved_but_never_given_unasked(people, client_of, make_version):
    draft = make_version()
    viewer = client_of(people.viewer)
    assert viewer.get(report_of(draft), fields(viewer.get(report_of(draft)))).content.startswith(b"%PDF")
    assert "or include drafts and submissions" in viewer.get(report_of(draft), {"year": 2024}).text
    call = Caller(people.viewer)
    path = f"projects/{draft.estimate.action.project_id}/report.pdf"
    assert call.refusal("get", path, {"year": 2024}) == (404, "year")
    assert "Not approved" in pdf_text(call.send("get", path, {"year": 2024, "provisional": "true"}).content)
