import pytest
from django.urls import reverse

from ghgportal.accounts.models import Organisation
from ghgportal.catalogue.models import Scratch
from ghgportal.projects.models import Action, Project, Version
from methodologies.chooser.technologies import technologies
from tests.pages import fields, names

NAMES = {"project": "New project", "country": "KEN"}


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


def choose(client, **query):
    return client.get(reverse("choose"), query)


def answer(client, page, **typed):
    return client.post(page.wsgi_request.get_full_path(), fields(page) | typed, follow=True)


def test_the_first_page_has_the_pictures_and_carries_the_project_on(officer):
    page = choose(officer, project="Lights & more")
    assert page.text.count('<svg class="picture"') == sum(bool(each.card) for each in technologies().values())
    assert 'href="?project=Lights+%26+more&amp;technology=wind"' in page.text
    assert f'href="{reverse("start")}?project=Lights+%26+more"' in page.text
    assert fields(choose(officer, project="Lights & more", technology="wind"))["project"] == "Lights & more"


def test_words_lead_in_two_pages_to_a_wizard_with_the_implied_answers(officer):
    wizard = answer(officer, choose(officer, q="40,000 street lights"), kind="expected", **NAMES)
    draft = Version.objects.get()
    rows = [{"energy_source": "rated", "count": 40000}]
    assert draft.methodology == "adb-existing-equipment"
    assert draft.inputs == {"baseline_uses": rows, "project_uses": rows}
    assert draft.estimate.action.name == "40,000 street lights"
    assert "baseline_uses[0].power" in names(wizard)


def test_an_alternative_brings_its_own_answers(officer):
    page = choose(officer, technology="run-of-river")
    answer(officer, page, kind="expected", expected="ifi-renewable", name="Weir", **NAMES)
    draft = Version.objects.get()
    assert (draft.methodology, draft.inputs) == ("ifi-renewable", {"technology": "run-of-river"})


def test_a_missing_answer_or_a_methodology_that_does_not_suit_is_named_and_nothing_is_lost(officer):
    page = answer(officer, choose(officer, q="wind"), expected="ifi-renewable", **NAMES)
    assert "Is this an appraisal or a result?: Choose one." in page.text
    assert fields(page).items() >= (NAMES | {"expected": "ifi-renewable"}).items()
    assert "Methodology: Select a valid choice" in answer(officer, page, kind="achieved", achieved="adb-general").text
    assert not Project.objects.exists()


def test_an_admin_sets_the_framework_that_is_recommended(people, client_of, officer):
    admin = client_of(people.admin)
    page = admin.get(reverse("admin:accounts_organisation_change", args=[Organisation.ONLY]))
    answer(admin, page, appraisal_framework="ifi")
    assert fields(choose(officer, q="wind"))["expected"] == "ifi-renewable"
    stoves = choose(officer, q="stoves")
    assert fields(stoves)["expected"] == "adb-cookstoves"
    assert "preferred framework has no methodology for this" in stoves.text


def test_a_solar_park_with_a_battery_becomes_two_actions_of_one_project(officer):
    page = choose(officer, q="a solar park with a battery")
    assert "Credit each MWh once" in page.text
    wizard = answer(officer, page, kind="achieved", name="Garissa", **NAMES, **{"also-storage": "on"})
    assert dict(Project.objects.get().actions.values_list("name", "methodology")) == {
        "Garissa": "cleer-solar-pv",
        "Battery storage: Garissa": "cleer-storage",
    }
    assert "“Battery storage: Garissa” has been started too" in wizard.text
    assert fields(wizard)["connection"] == "central"


def test_neither_action_is_made_if_the_second_is_refused(officer):
    answer(officer, choose(officer, q="battery"), kind="achieved", name="Battery storage: Garissa", **NAMES)
    page = choose(officer, q="solar and battery")
    page = answer(officer, page, kind="achieved", name="Garissa", **NAMES, **{"also-storage": "on"})
    assert "There is a problem" in page.text
    assert Action.objects.count() == 1


def test_a_quick_calculation_needs_only_the_country(officer):
    wizard = answer(officer, choose(officer, q="12,500 wood stoves"), kind="achieved", country="KEN", quick="1")
    scratch = Scratch.objects.get()
    assert (scratch.methodology, scratch.inputs) == ("cleer-cookstoves", {"households": 12500})
    assert "households" in names(wizard)
    assert not Project.objects.exists()


def test_a_visitor_can_only_calculate(client, people, settings):
    settings.PUBLIC_CALCULATOR = True
    page = choose(client, q="solar pumps")
    assert "project" not in names(page)
    answer(client, page, kind="expected", name="Pumps", **NAMES)
    assert Scratch.objects.get().methodology == "adb-solar-pumps"
    assert answer(client, choose(client, q="training"), country="KEN", year="2024").status_code == 200
    assert Scratch.objects.count() == 1
    assert not Project.objects.exists()


def test_a_study_is_recorded_and_reports_zero(officer):
    answer(officer, choose(officer, q="wind resource mapping", technology="studies"), **NAMES)
    action = Action.objects.get()
    assert (action.methodology, action.result) == ("", "information")


def test_words_that_match_nothing_lead_on_to_the_pictures_and_the_general_methodologies(officer):
    page = choose(officer, q="<b>zeppelins", technology="no such thing")
    assert "No technology was recognised in “&lt;b&gt;zeppelins”" in page.text
    assert "technology=other" in page.text
    general = fields(choose(officer, q="<b>zeppelins", technology="other"))
    assert (general["achieved"], general["expected"]) == ("cleer-clean-energy", "adb-general")


def test_the_first_releases_links_still_lead_somewhere_fitting(officer):
    general = fields(choose(officer, kind="achieved", result="renewable", data="general"))
    assert (general["kind"], general["achieved"]) == ("achieved", "cleer-clean-energy")
    assert "report zero" in choose(officer, kind="achieved", result="information").text
    page = choose(officer, kind="expected", result="system-efficiency", data="specific")
    cards = [card.key for card in page.context["cards"]]
    assert "networks" in cards
    assert "wind" not in cards
