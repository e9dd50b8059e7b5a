import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from ghgportal.imports.portfolio_files.importer import import_file
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Project
from ghgportal.projects.search import matching_actions, matching_projects
from tests.imports.files import portfolio


def found(text):
    return [action.name for action in matching_actions(Action.objects.order_by("pk"), text)]


def test_what_a_search_finds(people, unit):
    project = Project(unit=unit, name="Énergie rurale", number="P-4711")
    workflow.add_project(people.officer, project)
    sites = [("Éolien", "Đà Nẵng", "VNM"), ("Mini grid", "Łódź", "CIV"), ("СОЛНЦЕ", "Straße", "SOM")]
    for name, location, country in sites:
        workflow.add_action(people.officer, Action(project=project, name=name, location=location, country=country))
    everything = ["Éolien", "Mini grid", "СОЛНЦЕ"]
    expected = {
        **dict.fromkeys(["EOLIEN", "da nang", "vietnam", "Viet Nam", "vnm", "energie éol"], everything[:1]),
        **dict.fromkeys(["mini-grid", "lodz", "cote d’ivoire", "Ivoire"], everything[1:2]),
        **dict.fromkeys(["солнце", "STRASSE", "somal"], everything[2:]),
        **dict.fromkeys(["p-4711", "P4711", "4711", "ÉNERGIE"], everything),
        **{text: [] for text in ["mali", "eolien lodz", "%", "_", "", "\0", "x" * 100_000]},
    }
    assert {text: found(text) for text in expected} == expected
    projects = Project.objects.all()
    assert {text for text in expected if matching_projects(projects, text)} == {t for t in expected if expected[t]}


def test_every_search_box_has_the_same_rule_and_shows_only_ones_own_units(make_version, people, client_of):
    make_version("draft", name="Roofs", location="Cebú")
    for route, shown in {"search": "Roofs", "projects": "Test project", "portfolio": "Roofs"}.items():
        query = {"q": "CEBU philipp", "status": "draft"}
        assert shown in client_of(people.viewer).get(reverse(route), query).text
        assert shown not in client_of(people.viewer).get(reverse(route), query | {"q": "davao"}).text
        assert shown not in client_of(people.outsider).get(reverse(route), query).text


def test_a_search_finds_any_status_with_a_fixed_number_of_queries(make_version, people, client_of):
    client = client_of(people.viewer)
    counts = []
    for status in ("draft", "submitted", "returned", "approved"):
        action = make_version(status).estimate.action
        with CaptureQueriesContext(connection) as queries:
            assert action.name in client.get(reverse("search"), {"q": "test"}).text
        counts.append(len(queries))
    assert len(set(counts)) == 1
    workflow.archive(people.officer, action, "Ended")
    assert action.name in found("test")


@pytest.mark.parametrize("text", ["", "\0", "%", "<b>"])
def test_a_search_for_nothing_says_what_to_try(text, people, client_of):
    assert "Try part of a name" in client_of(people.officer).get(reverse("search"), {"q": text}).text


def test_imported_rows_are_found_as_they_are_after_each_import(people, unit, reporting_year):
    reporting_year(2024)
    import_file(people.officer, unit, "a.csv", portfolio({"location": "Cebú", "project_number": "A-1"}))
    assert found("cebu a-1 schools roofs") == ["Roofs"]
    import_file(people.officer, unit, "b.csv", portfolio({"location": "Davao", "project_number": "B-2"}))
    assert found("davao b-2 schools roofs") == ["Roofs"]
    assert found("cebu") == found("a-1") == []
    assert Project.objects.get().responsible == people.officer
