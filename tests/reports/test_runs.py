from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.reports.runs import runs_of
from tests.estimates import pdf_text


def test_only_neighbours_with_the_same_figures_share_a_line():
    years = [{"year": year, "reduction": tonnes} for year, tonnes in enumerate([50, 100, 100, 100, 50], 2025)]
    spans = [(run.first["year"], run.last["year"]) for run in runs_of(years, ["reduction"])]
    assert spans == [(2025, 2025), (2026, 2028), (2029, 2029)]


def test_a_level_projection_is_one_line_of_the_pdf(people, client_of, make_version):
    draft = make_version()
    lifetime = {"first_year": 2024, "lifetime": 20, "degradation": 0}
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime=lifetime)
    text = pdf_text(client_of(people.viewer).get(reverse("action_report", args=[draft.estimate_id, 1])).content)
    assert "2024 to 2043 248" in text
    assert "2031" not in text
