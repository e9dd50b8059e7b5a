"""What keeps a large portfolio quick gives the same as the plain queries."""

import pytest
from django.db.migrations import Migration

from ghgportal.accounts.models import Membership, OperatingUnit, Person
from ghgportal.portfolio import filters, listing
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects import workflow, years
from ghgportal.projects.models import Project, Subtotal
from ghgportal.projects.subtotals import renew_after_migrating
from ghgportal.projects.workflow.transfers import Terms
from tests.subtotals import subtotals_are_right, to_ten_digits

COSTS = {"currency": "USD", "price_year": 2024, "investment": 50_000}


def test_subtotals_follow_every_change(people, member, appraise, approve, make_version, reporting_year):
    first = appraise(1000, year=2023, costs=COSTS)
    result = make_version("approved")
    assert subtotals_are_right()
    action = first.estimate.action
    later = approve(years.carry_forward(people.officer, action, reporting_year(2024), first.methodology))
    assert subtotals_are_right()
    approve(workflow.start_correction(people.officer, result, "Larger."), inputs=result.inputs | {"capacity": "2 MW"})
    assert subtotals_are_right()
    workflow.withdraw(people.reviewer, later, "Never built.")
    assert subtotals_are_right()

    other = OperatingUnit.objects.get(name="Other unit")
    mover = member("mover", "officer")
    Membership.objects.create(person=mover, role="officer", unit=other)
    project = Project.objects.get()
    workflow.move_project(Person.objects.get(pk=mover.pk), project, other, Terms(project.revision))
    assert subtotals_are_right()

    Subtotal.objects.all().delete()
    assert not subtotals_are_right()
    renew_after_migrating("default", plan=[(Migration("any", "projects"), False)])
    assert subtotals_are_right()


def test_a_glance_from_subtotals_is_that_from_the_versions(people, unit, appraise, make_version, monkeypatch):
    appraise(1000, year=2023, lifetime={"degradation": 1})
    appraise(300, technology="wind", country="KEN", costs=COSTS)
    for year in (2023, 2024):
        make_version("approved", year=year)
    make_version("submitted")
    queries = [{}, {"year": 2023}, {"kind": "expected"}, {"country": "KEN"}, {"unit": unit.pk}, {"technology": "wind"}]

    def glances():
        readers = (people.viewer, people.outsider)
        return [EstimateFilter(person, query).portfolio().glance() for person in readers for query in queries]

    from_subtotals = glances()
    monkeypatch.setattr(EstimateFilter, "_subtotals", lambda chosen: None)
    assert to_ten_digits(from_subtotals) == to_ten_digits(glances())


@pytest.mark.parametrize("actions_tried", [1, 10])
def test_a_long_list_by_name_is_in_the_plain_order(people, look, make_version, monkeypatch, actions_tried):
    for name, status in [("b", "approved"), ("Á", "draft"), ("C", "approved"), ("ab", "approved")]:
        make_version(status, name=name)
    monkeypatch.setattr(listing, "LONG", 0)
    monkeypatch.setattr(listing, "ACTIONS_TRIED", actions_tried)  # With 1, they do not fill the page.
    for sort, names in {"action": ["ab", "b", "C"], "-action": ["C", "b", "ab"]}.items():
        assert [version.estimate.action.name for version in look(sort=sort).context["page"]] == names


def test_a_search_that_finds_very_many_loses_none(look, make_version, monkeypatch):
    for name in ("Roof 1", "Roof 2", "Roof 3", "Pump"):
        make_version("approved", name=name)
    monkeypatch.setattr(filters, "MOST_REMEMBERED", 1)
    assert len(look(q="roof").context["page"]) == 3
