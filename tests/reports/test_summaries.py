import pytest
from django.urls import reverse

from ghgportal.accounts.models import Role
from ghgportal.jobs import runner
from ghgportal.jobs.models import Job
from ghgportal.projects import workflow
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Project
from ghgportal.reports.models import Summary
from ghgportal.reports.summaries import issue, scope_of
from methodologies.drafts import example_inputs
from methodologies.engine.numbers import rounded
from methodologies.registry import registry
from tests.estimates import pdf_text


@pytest.fixture
def expected(make_version):
    methodology = registry()["adb-general"]
    example = methodology.examples[0]
    return make_version("approved", methodology.key, example_inputs(methodology, example), example.country)


def indicator(client, **choice):
    return client.get(reverse("indicator_report"), {"year": 2024} | choice)


def test_summaries_add_the_years_approved_versions_with_the_kinds_apart(people, client_of, make_version, expected):
    achieved = sum(make_version("approved").emission_reduction for _ in range(2))
    make_version("submitted", name="Waiting")
    make_version("approved", name="Earlier", year=2023)
    workflow.withdraw(people.reviewer, make_version("approved", name="Taken back"), "Counted twice.")
    client = client_of(people.viewer)
    project = client.get(reverse("project_report", args=[expected.estimate.action.project_id]), {"year": 2024})
    texts = [pdf_text(report.content) for report in (project, indicator(client))]
    assert f"{rounded(achieved)} tCO2e reduced in the year, by 2 actions" in texts[0]
    assert f"Achieved in FY2024 Emissions reduced {rounded(achieved)} tCO2e" in texts[1]
    assert f"{rounded(expected.emission_reduction)} tCO2e expected" in texts[0]
    assert f"as appraised in FY2024 Emissions reduced {rounded(expected.emission_reduction)} tCO2e" in texts[1]
    for text in texts:
        assert "2 other estimates" in text
        assert not any(words in text for words in ("Waiting", "Earlier", "Taken back"))
        assert rounded(achieved + expected.emission_reduction) not in text


def test_a_project_report_leaves_out_other_projects(people, unit, make_version):
    make_version("approved")
    other = Project.objects.create(unit=unit, name="Other project")
    assert issue(scope_of(people.viewer, 2024, project=other.pk)).content["parts"] == []


def test_the_indicator_report_says_which_units_it_covers(people, member, unit, client_of, make_version):
    make_version("approved")
    text = pdf_text(indicator(client_of(people.viewer)).content)
    assert "not the whole organisation" in text and "Other unit" not in text
    text = pdf_text(indicator(client_of(member("head", Role.VIEWER, of=None))).content)
    assert all(words in text for words in ("This is the whole organisation", "Other unit", "By operating unit"))
    refused = indicator(client_of(people.outsider), unit=unit.pk).text
    assert "There is a problem" in refused and "Test unit" not in refused


def test_a_large_report_is_made_in_the_background(people, client_of, make_version, monkeypatch, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    monkeypatch.setattr(runner, "SMALL", 0)
    make_version("approved", name="Roofs")
    assert indicator(client_of(people.viewer)).status_code == 302
    runner.run_job.call(str(Job.objects.get().pk))
    assert "Roofs" in pdf_text(Job.objects.get().file.read())


def test_an_annex_is_for_expected_estimates(people, client_of, make_version, expected):
    def annex(version):
        return client_of(people.viewer).get(reverse("appraisal_annex", args=[version.estimate_id, 1]), follow=True)

    text = pdf_text(annex(expected).content)
    assert all(words in text for words in ("Flagged.", "1,055,294", "Leakage", "lifetime", expected.fingerprint))
    assert "this one is achieved" in annex(make_version("approved")).text


def test_a_summary_keeps_each_kind_of_count_apart(people, client_of, make_version):
    pumps = {"pumps": 30, "baseline": "fuel", "basis": "energy", "baseline_fuel_amount": "900 L"}
    fleet = {"count": 7, "distance": 9000, "fuel": "diesel", "vehicle_economy": "3 km/L", "electricity_use": "1 kWh/km"}
    make_version("approved", "cleer-solar-pumps", pumps)
    make_version("approved", "cleer-solar-pumps", pumps | {"in_use": 50})
    make_version("approved", "cleer-electric-vehicles", {"fleets": [fleet]})
    text = pdf_text(indicator(client_of(people.viewer)).content)
    assert "Pumps in use 45" in text
    assert "Vehicles in use 7" in text
    assert "Households" not in text


def test_an_indicator_report_issued_without_pictures_still_verifies(people, client_of, make_version):
    """As those of release 0.1.0 were."""
    make_version("approved")
    content = issue(scope_of(people.viewer, 2024)).content
    del content["glance"]
    earlier = Summary.objects.create(fingerprint=digest(content), content=content)
    page = client_of(people.viewer).get(reverse("verify"), {"fingerprint": earlier.fingerprint})
    assert "Genuine and current" in page.text
