import pytest
from django.urls import reverse

from ghgportal.projects import workflow
from ghgportal.projects.checks import PROCEDURES


@pytest.fixture
def look(people, client_of):
    client = client_of(people.viewer)
    return lambda route="portfolio", *args, **query: client.get(reverse(route, args=args), query)


@pytest.fixture
def approve(people):
    def submit_and_approve(draft, **changes):
        workflow.edit_draft(people.officer, draft, draft.revision, **changes)
        workflow.submit(people.officer, draft, draft.revision)
        workflow.approve(people.reviewer, draft, PROCEDURES)
        return draft

    return submit_and_approve


@pytest.fixture
def appraise(make_version, approve):
    """An approved appraisal of so many MWh and tonnes a year, for ten years from 2024."""

    def appraisal(tonnes, technology="solar", costs=None, lifetime=None, **options):
        inputs = {
            "technology": technology,
            "basis": "generation",
            "electricity_generated": tonnes,
            "grid_factor": {"value": 1, "source": "A test"},
        }
        draft = make_version("draft", "adb-renewable", inputs, **options)
        return approve(draft, costs=costs or {}, lifetime={"first_year": 2024, "lifetime": 10} | (lifetime or {}))

    return appraisal
