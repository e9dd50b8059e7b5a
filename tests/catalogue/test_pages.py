import pytest
from django.urls import reverse
from django.utils.html import escape

from ghgportal.catalogue.models import Scratch
from ghgportal.projects.models import Version
from methodologies.engine.errata import ERRATA
from methodologies.registry import registry
from tests.pages import fields, send


@pytest.fixture
def officer(people, client_of):
    return client_of(people.officer)


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("key", registry())
def test_the_reference_page_names_every_input_and_each_example_opens_complete(key, officer):
    page = officer.get(reverse("methodology", args=[key])).text
    assert all(f"<code>{name}</code>" in page for name in registry()[key].declared)
    assert "Baseline emissions − Project emissions − Leakage emissions" in page
    for number, _ in enumerate(registry()[key].examples, 1):
        officer.post(reverse("example", args=[key, number]))
        check = officer.get(reverse("scratch_step", args=[Scratch.objects.latest("changed").pk, "check"]))
        assert "See the result" in check.text


def test_the_reference_page_has_the_equations_and_rulings_of_every_path(officer):
    page = officer.get(reverse("methodology", args=["cleer-solar-pv"])).text
    assert all(
        text in page for text in ("CLEER Eq. 9", "CLEER Eq. 10", "× Tracker premium", "erratum-biogenic", "1.27")
    )


def test_the_errata_page_gives_each_ruling_with_its_effect(officer):
    page = officer.get(reverse("errata")).text
    assert all(escape(erratum.ruling) in page and escape(erratum.effect) in page for erratum in ERRATA.values())


def listed(page):
    return {group.technology.key: [each.key for each in group.methodologies] for group in page.context["groups"]}


def test_the_catalogue_lists_every_methodology_under_its_technology(officer):
    groups = listed(officer.get(reverse("catalogue")))
    assert {key for keys in groups.values() for key in keys} == set(registry())
    assert groups["wind"] == ["cleer-wind", "adb-renewable", "ifi-power-plant", "ifi-renewable"]
    assert groups["other"] == ["cleer-clean-energy", "adb-general"]


def test_the_catalogue_is_searched_by_the_officers_words_and_by_title_or_key(officer):
    def search(words):
        return officer.get(reverse("catalogue"), {"q": words})

    assert listed(search("e-buses")) == {"electric-vehicles": ["cleer-electric-vehicles", "adb-electric-vehicles"]}
    assert listed(search("source by source")) == {"other": ["adb-general"]}
    assert listed(search("adb-new-network"))["networks"].count("adb-new-network") == 1
    nothing = search("<b>zeppelins")
    assert "Nothing was found for “&lt;b&gt;zeppelins”" in nothing.text
    assert listed(nothing) == listed(search(""))


def quick_rooftop(client):
    page = send(client, client.get(reverse("calculator")), methodology="cleer-solar-pv", country="PHL", year="2024")
    page = send(client, send(client, page, baseline="grid"), connection="distributed")
    return send(client, send(client, page, basis="capacity"), capacity="250")


def test_the_calculator_is_closed_to_visitors_by_default(client, db):
    assert "sign-in" in client.get(reverse("calculator")).url


def test_a_visitors_calculation_becomes_an_action_once_they_sign_in(client, people, settings):
    settings.PUBLIC_CALCULATOR = True
    assert "See the result" in quick_rooftop(client).text
    scratch = Scratch.objects.get()
    assert '<strong id="net">248</strong>' in client.get(scratch.get_absolute_url()).text
    assert "sign-in" in client.get(reverse("save_scratch", args=[scratch.pk])).url
    client.force_login(people.officer)
    send(client, client.get(reverse("save_scratch", args=[scratch.pk])), project="New project", name="New action")
    assert round(Version.objects.get().emission_reduction) == 248


def test_two_tabs_on_one_calculation_do_not_overwrite_each_other(officer):
    quick_rooftop(officer)
    address = reverse("scratch_step", args=[Scratch.objects.get().pk, "system"])
    one = officer.get(address)
    other = officer.get(address)
    send(officer, one, capacity="1")
    assert "another tab" in send(officer, other, capacity="2").text
    assert fields(officer.get(address))["capacity"] == "1"
