from datetime import date

import pytest
from django.utils import timezone

from ghgportal.management.demo import load_demo
from ghgportal.management.demo.stories import read_plans
from ghgportal.projects.models import Action, Project, Status, Version
from methodologies.economics.costs import read_costs
from methodologies.own_lifetime import lifetime_errors


def test_the_demos_costs_and_lifetimes_are_ones_that_a_person_could_enter():
    for plan in read_plans("first_projects.toml") + read_plans("more_projects.toml"):
        for story in plan.actions:
            assert read_costs(story.costs or None) == (story.costs, [])
            assert not list(lifetime_errors(story.lifetime))


@pytest.mark.sweep
def test_the_demo_is_a_whole_portfolio_of_the_five_years_before_today(db, monkeypatch):
    monkeypatch.setattr(timezone, "localdate", lambda: date(2031, 3, 1))
    load_demo()
    load_demo()  # A second start adds nothing.
    assert Action.objects.count() == 43
    assert len(set(Action.objects.values_list("country"))) == 15
    assert not Project.objects.filter(illustrative=False).exists()
    assert set(Version.objects.values_list("status", flat=True)) == set(Status.values)
    approved = Version.objects.filter(status=Status.APPROVED)
    assert set(approved.values_list("year__year", flat=True)) == {2026, 2027, 2028, 2029, 2030}

    appraisals = [version.record for version in approved.filter(kind="expected")]
    economics = [record["economics"] for record in appraisals if "economics" in record]
    assert len(appraisals) > len(economics) > len(appraisals) / 2
    assert {(each["currency"], each["price_year"]) for each in economics} == {("USD", 2026), ("EUR", 2026)}
    costs = sorted(each["abatement_cost"] for each in economics)
    assert -200 < costs[0] < 0 < costs[-1] < 200

    # Nothing that a reviewer approved is out of its dates, doubtful, or far short of its appraisal.
    unanswered = {check["key"] for each in approved for check in each.record["checks"] if not check["answer"]}
    assert unanswered == set()
