from itertools import product

import pytest
from django.urls import reverse
from django.utils.html import escape

from ghgportal.catalogue import guide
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


def test_the_guided_choice_leads_to_every_methodology(officer):
    advised = set()
    for kind, result, data in product(guide.KIND.options, guide.RESULT.options, ["general", "specific"]):
        context = officer.get(reverse("choose"), {"kind": kind, "result": result, "data": data}).context
        assert context["best"] or context["zero"]
        advised |= {methodology.key for methodology in context["best"]}
    assert advised == set(registry())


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
