"""The headline and the pictures. Expected figures are model-computed from the round inputs of `appraise`."""

import html
import math
import re

import pytest
from django.http import QueryDict
from django.urls import reverse

from ghgportal.accounts.models import OperatingUnit
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects import workflow, years
from ghgportal.projects.checks import PROCEDURES
from ghgportal.projects.models import Project
from ghgportal.reports import abatement_curve
from methodologies.engine.numbers import parse_number
from tests.estimates import ROOFTOP

USD = {"currency": "USD", "price_year": 2024, "discount_rate": 0}


@pytest.fixture
def glance(people):
    return lambda person=people.viewer, **query: EstimateFilter(person, query).portfolio().glance()


def set_targets(people, targets):
    project = Project.objects.get()
    workflow.set_targets(people.officer, project, project.revision, targets)


def words(page):
    return " ".join(re.sub("<[^>]+>", " ", page.text).split())


def test_the_headline_is_one_year_against_the_one_before(people, glance, look, make_version, approve, reporting_year):
    first = make_version("approved", year=2023)
    action = first.estimate.action
    approve(years.carry_forward(people.officer, action, reporting_year(2024), action.methodology), inputs=ROOFTOP)
    make_version("approved", year=2024, inputs=ROOFTOP | {"capacity": "750 kW"})
    found = glance()
    assert found["year"]["year"] == 2024
    assert (found["achieved"]["capacity_mw"], found["achieved"]["actions"]) == (1, 2)
    assert found["achieved"]["energy_generated_mwh"] == pytest.approx(4 * first.record["energy_generated_mwh"])
    assert found["achieved_before"]["emission_reduction"] == first.emission_reduction
    assert "1 MW +0.75 (+300%) from FY2023" in words(look())
    assert [projection["count"] for projection in found["projections"]] == [2]  # Not one for each year reported.
    assert "0.25 MW" in words(look(year=2023))
    assert "No results the year before" in words(look(year=2023))


def test_early_results_of_a_year_under_way_do_not_make_the_headline(glance, make_version):
    make_version("approved", year=2060)
    assert glance()["year"]["year"] == 2060
    make_version("approved", year=2024)
    assert glance()["year"]["year"] == 2024


def test_only_the_latest_appraisal_is_projected_and_costed(people, glance, appraise, approve, reporting_year):
    first = appraise(500, year=2023, costs=USD | {"investment": 1})
    later = workflow.start_estimate(
        people.officer, first.estimate.action, reporting_year(2024), first.inputs | {"electricity_generated": 1000}
    )
    approve(later, lifetime={"first_year": 2025, "lifetime": 30, "ramp_up": [50]})
    found = glance()
    assert [(each["year"], each["expected"]) for each in found["timeline"]] == [(2025, 500), (2026, 1000)]
    (projected,) = found["projections"]
    assert [each["cumulative"] for each in projected["through"]] == [5500, 25_500]
    assert projected["total"] == 29_500
    assert found["costs"] == [{"kind": "expected", "curves": [], "without_costs": 1, "without_tonnes": 0}]


def test_each_currency_and_price_year_has_its_own_curve(glance, look, appraise):
    appraise(100, costs=USD | {"investment": 20_000}, name="Dear")
    appraise(300, costs=USD | {"investment": 3000, "baseline_running_cost": 900}, name="Pays")
    appraise(100, costs=USD | {"investment": 5000, "price_year": 2020}, name="true")
    appraise(100, costs=USD | {"investment": 7000, "currency": "EUR"}, name="Euros")
    appraise(0, costs=USD | {"investment": 7000})
    appraise(100)
    (costs,) = glance()["costs"]
    assert (costs["without_costs"], costs["without_tonnes"]) == (1, 1)
    assert {
        (curve["currency"], curve["price_year"], curve["investment"]): [
            (bar["action_name"], bar["mean_reduction"], bar["abatement_cost"]) for bar in curve["bars"]
        ]
        for curve in costs["curves"]
    } == {
        ("USD", 2024, 23_000): [("Pays", 300, -2), ("Dear", 100, 20)],
        ("USD", 2020, 5000): [("true", 100, 5)],
        ("EUR", 2024, 7000): [("Euros", 100, 7)],
    }
    assert "1 estimate has no costs." in words(look())
    assert len(look(kind="expected", lacking="costs").context["page"]) == 1


def test_a_joined_bar_keeps_its_area_and_opens_its_own_estimates(monkeypatch, people, glance, look, appraise):
    monkeypatch.setattr(abatement_curve, "MOST_BARS", 4)
    for tonnes, investment in [(100, 1001), (300, 7000), (100, 9000), (100, 9000), (100, 30_000)]:
        appraise(tonnes, costs=USD | {"investment": investment, "baseline_investment": 8000})
    bars = glance()["costs"][0]["curves"][0]["bars"]
    assert [(bar["count"], bar["mean_reduction"]) for bar in bars] == [(2, 400), (3, 300)]
    assert [bar["abatement_cost"] for bar in bars] == pytest.approx([-7999 / 4000, 24_000 / 3000])
    links = dict.fromkeys(re.findall(r'href="(\?[^"]*cost_from[^"]*)"', look().text))
    assert [len(opened(people.viewer, link)) for link in links] == [2, 3]


def opened(person, link):
    query = QueryDict(html.unescape(link).removeprefix("?").partition("#")[0])
    chosen = EstimateFilter(person, query.dict())
    assert chosen.is_valid()
    return list(chosen.versions)


def test_each_mark_opens_the_estimates_behind_it(people, look, make_version, appraise):
    make_version("approved", year=2023, latitude=10.3, longitude=123.9)
    make_version("approved", country="KEN", latitude=-1.3, longitude=36.8)
    make_version("approved", "information", {})
    appraise(1000, "wind", country="MNG", year=2023, latitude=47.9, longitude=106.9)
    appraise(200, lifetime={"first_year": 2025})
    set_targets(people, {2024: 900})
    mark = r'<a href="(\?[^"]+)">\s*<(?:rect|circle)[^>]+>\s*<title>([^<]+): (\S+)\stCO2e</title>'
    titles = set()
    for query in ({}, {"year": 2024}, {"map_of": "expected", "map_by": "site"}, {"technology": "solar"}):
        for link, title, shown in re.findall(mark, look(**query).text):
            title = title.strip()
            behind = opened(people.viewer, link)
            titles.add(title)
            if title.startswith("Target"):
                assert [version.year.year for version in behind] == [2024, 2024]
                continue
            if title.startswith("Through"):
                figures = [dict(version.record["projection"]["through"])[int(title[-4:])] for version in behind]
            else:
                figures = [version.emission_reduction for version in behind]
            assert math.fsum(figures) == pytest.approx(parse_number(shown, "en"), abs=0.5), (query, title)
    assert {"Achieved, FY2023", "Expected, FY2025", "Target, FY2024", "Through 2050", "Kenya"} <= titles
    assert "Test action 4" in titles
    wind = re.search(r'href="(\?[^"]*technology=wind[^"]*)"', look().text)[1]
    assert [version.country for version in opened(people.viewer, wind)] == ["MNG"]


def test_targets_follow_access_and_go_when_a_filter_divides_projects(people, glance, look, make_version):
    make_version("approved")
    set_targets(people, {2024: 900})
    assert [each["target"] for each in glance()["timeline"]] == [900, None, None]
    assert {each["target"] for each in glance(country="PHL")["timeline"]} == {None}
    assert "Targets are left out" in look(country="PHL").text
    assert not any(glance(people.outsider).values())


def test_a_target_for_a_year_that_has_not_been_added_opens_its_projects_estimates(people, look, make_version):
    version = make_version("approved", year=2060)
    set_targets(people, {2061: 900})
    link = re.search(r'href="(\?[^"]*target_in=2061[^"]*)"', look().text)[1]
    assert opened(people.viewer, link) == [version]


def test_the_pictures_follow_every_change(people, unit, look, client_of, make_version, appraise):
    def total():
        return re.findall(r'class="grand-total" id="expected"[^>]*>([^<]+)', look().text)

    first = appraise(1000)
    assert total() == ["1,000"]
    assert "grand-total" not in client_of(people.outsider).get(reverse("portfolio")).text
    correction = workflow.start_correction(people.officer, first, "Smaller.")
    inputs = first.inputs | {"electricity_generated": 700}
    workflow.edit_draft(people.officer, correction, correction.revision, inputs=inputs)
    workflow.submit(people.officer, correction, correction.revision)
    workflow.approve(people.reviewer, correction, PROCEDURES)
    assert total() == ["700"]
    set_targets(people, {2024: 4321})
    assert "4,321" in look().text
    OperatingUnit.objects.filter(pk=unit.pk).update(name="Renamed unit")
    assert '<th scope="row">Renamed unit</th>' in look().text
    action = correction.estimate.action
    look(q="moved")
    action.name = "Moved"
    workflow.describe(people.officer, action, action.revision)
    assert "grand-total" in look(q="moved").text
    assert total() == ["700"]
    workflow.withdraw(people.reviewer, correction, "Never built.")
    assert total() == []


@pytest.mark.parametrize("query", [{"cost_from": "nan"}, {"price_year": "9" * 30}, {"having": "x"}, {"action": "0"}])
def test_a_wrong_hidden_filter_is_named_and_gives_no_figures(query, look, make_version):
    make_version("approved")
    page = look(**query)
    assert "There is a problem" in page.text
    assert "grand-total" not in page.text


def test_a_filter_that_is_out_of_sight_is_shown_and_can_be_lifted(look, appraise):
    appraise(100, costs=USD | {"investment": 1})
    chips = look(technology="solar", cost_from="0", year=2024).context["chips"]
    assert [(chip["value"], chip["url"]) for chip in chips] == [
        ("Solar power", "/portfolio/?cost_from=0&year=2024"),
        ("0", "/portfolio/?technology=solar&year=2024"),
    ]
