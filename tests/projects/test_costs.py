"""A draft's costs, through the pages, the API and the workflow. The figures are model-computed."""

import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.models import Edition
from ghgportal.projects import workflow, years
from ghgportal.projects.differences import differences
from ghgportal.projects.models import Version
from ghgportal.projects.records import record_of
from tests.api import Caller, at
from tests.estimates import pdf_text
from tests.methodologies.test_economics import plant
from tests.pages import fields

WIND = {"technology": "wind", "basis": "generation", "electricity_generated": 1000, "grid_factor": 0.5}
COSTS = {"investment": 1000000.0, "own_financing": 400000.0, "baseline_running_cost": 120000.0}
TEN_YEARS = {"lifetime": 10}
NO_LIFETIME = "adb-general", plant(baseline=500)["inputs"]


@pytest.fixture
def appraisal(make_version, people):
    """500 tonnes a year for ten years."""
    inputs = WIND | {"grid_factor": {"value": 0.5, "source": "The utility"}}
    draft = make_version("draft", "adb-renewable", inputs)
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime=TEN_YEARS)
    return draft


@pytest.fixture
def costed(appraisal, people):
    workflow.edit_draft(people.officer, appraisal, appraisal.revision, costs=COSTS | {"carbon_price": "wb-low"})
    return appraisal


@pytest.fixture
def post(people, client_of):
    def posted(draft, **typed):
        client = client_of(people.officer)
        address = reverse("costs", args=[draft.estimate_id])
        response = client.post(address, fields(client.get(address)) | typed, follow=True)
        draft.refresh_from_db()
        return response

    return posted


def test_the_page_takes_costs_and_the_result_names_each_figure(appraisal, post):
    page = post(appraisal, investment="1 million", own_financing="400,000", currency="eur", source="<b>Study</b>")
    assert appraisal.costs == {"investment": 1e6, "own_financing": 4e5, "currency": "EUR", "source": "<b>Study</b>"}
    assert appraisal.financing_share == 40
    text = page.text.replace("\xa0", " ")
    for shown in ("200 EUR/tCO2e", "80 EUR/tCO2e", "312 EUR/tCO2e", "40% share", "&lt;b&gt;Study"):
        assert shown in text
    post(appraisal, remove="on", running_cost="nonsense")
    assert (appraisal.costs, appraisal.financing_share) == ({}, None)


def test_amounts_are_read_and_shown_in_the_persons_number_format(appraisal, post, people, client_of):
    people.officer.number_format = "de"
    people.officer.save()
    post(appraisal, investment="850.000", discount_rate="7,5 %", price_year="2023")
    assert appraisal.costs == {"investment": 850000, "discount_rate": 7.5, "price_year": 2023}
    shown = fields(client_of(people.officer).get(reverse("costs", args=[appraisal.estimate_id])))
    assert (shown["investment"], shown["discount_rate"], shown["price_year"]) == ("850.000", "7,5", "2023")


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        ({"running_cost": "5"}, "investment"),
        ({"investment": "5 M"}, "investment"),
        ({"investment": "5", "own_financing": "6"}, "own_financing"),
        ({"investment": "5", "currency": "dollars"}, "currency"),
        ({"investment": "5", "carbon_price": "wb-middle"}, "carbon_price"),
    ],
)
def test_the_page_names_an_error_and_keeps_what_was_typed(appraisal, post, typed, field):
    page = post(appraisal, **typed)
    assert [len(messages) for name, messages in page.context["form"].errors.items() if name == field] == [1]
    assert len(page.context["form"].errors) == 1
    assert fields(page)["investment"] == typed.get("investment", "")
    assert appraisal.costs == {}


def test_the_page_asks_for_a_lifetime_where_there_is_no_default(make_version, post, people):
    draft = make_version("draft", *NO_LIFETIME)
    assert list(post(draft, investment="1000").context["form"].errors) == ["lifetime"]
    post(draft, investment="1000", lifetime="4")
    assert record_of(draft)["economics"]["investment_per_tonne"] == 0.5
    assert list(post(draft, lifetime="").context["form"].errors) == ["lifetime"]
    workflow.edit_draft(people.officer, draft, draft.revision, lifetime={})
    with pytest.raises(workflow.Refused, match="need a lifetime"):
        workflow.submit(people.officer, draft, draft.revision)


def test_the_api_takes_costs_and_agrees_with_calculate(appraisal, people):
    officer = Caller(people.officer)
    changed = officer("patch", at(appraisal), {"revision": appraisal.revision, "costs": COSTS})
    assert (changed["costs"], changed["financing_share"]) == (COSTS, 40)
    case = {"methodology": "adb-renewable", "country": "PHL", "year": 2024, "inputs": WIND}
    calculated = officer("post", "calculate", case | {"lifetime": TEN_YEARS, "costs": COSTS})
    assert changed["record"]["economics"] == calculated["economics"]
    assert calculated["economics"]["abatement_cost"] == pytest.approx(71.6402, abs=1e-4)
    assert "economics" not in officer("patch", at(appraisal), {"revision": changed["revision"], "costs": {}})["record"]


@pytest.mark.parametrize(
    ("costs", "name"),
    [
        ({"investment": -1}, "costs.investment"),
        ({"investment": 1, "capex": 1}, "costs.capex"),
        ({"investment": 1}, "lifetime"),
    ],
)
def test_the_api_refuses_by_name_and_changes_nothing(make_version, people, costs, name):
    officer = Caller(people.officer)
    before = officer("get", at(make_version("draft", *NO_LIFETIME)))
    assert officer.refusal("patch", at(before), {"revision": before["revision"], "costs": costs}) == (422, name)
    assert officer("get", at(before)) == before


def test_the_workflow_refuses_costs_that_cannot_be_read(appraisal, people):
    with pytest.raises(workflow.Refused) as refusal:
        workflow.edit_draft(people.officer, appraisal, appraisal.revision, costs={"running_cost": 5})
    assert refusal.value.field == "costs.investment"


def test_the_costs_share_is_reported_with_a_warning_if_the_description_has_another(make_version, people):
    draft = make_version(financing_share=25)
    workflow.edit_draft(people.officer, draft, draft.revision, costs=COSTS)
    record = record_of(draft)
    assert record["description"]["financing_share"] == draft.financing_share == 40
    assert any("the description says 25%" in warning["message"] for warning in record["warnings"])


def edition_with_rate(admin, rate):
    origin = Edition.objects.get(table="economic-constants", key="portal-1")
    draft = editions.start_draft(origin, admin, title=f"At {rate}%", source="Circular 7", applies_from=2020)
    edit_rows(draft, admin, {"discount-rate": RowEdit(draft.read_rows()["discount-rate"], {"value": rate})})
    draft.refresh_from_db()
    return draft


def publish_rate(admin, rate):
    draft = edition_with_rate(admin, rate)
    editions.publish(draft, admin, draft.revision)


def test_an_admin_sees_whose_cost_a_new_discount_rate_would_change(costed, people, client_of, make_version):
    make_version(name="No costs")
    draft = edition_with_rate(people.admin, 0)
    page = client_of(people.admin).get(reverse("admin:factors_edition_review", args=[draft.pk]))
    for shown in ("1 draft estimate will change", "Net cost per tonne", "71.6\xa0USD/tCO2e", "−40\xa0USD/tCO2e"):
        assert shown in page.text


def test_a_draft_follows_a_new_discount_rate_and_a_submitted_version_does_not(costed, people):
    workflow.show(costed)
    seen = costed.revision
    publish_rate(people.admin, 0)
    with pytest.raises(workflow.OutOfDate):
        workflow.submit(people.officer, costed, seen)
    costed.refresh_from_db()
    workflow.show(costed)
    workflow.submit(people.officer, costed, costed.revision)
    publish_rate(people.admin, 12)
    economics = record_of(Version.objects.get())["economics"]
    assert economics["abatement_cost"] == pytest.approx(-40)
    assert economics["factors"][0]["source"] == "Circular 7"
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.update(costs={})


def test_costs_go_on_to_the_next_version_and_year_in_the_same_prices(costed, people, reporting_year):
    workflow.submit(people.officer, costed, costed.revision)
    workflow.send_back(people.reviewer, costed, "Check the investment.")
    again = costed.estimate.versions.latest("number")
    assert again.costs == costed.costs
    workflow.edit_draft(people.officer, again, again.revision, costs=costed.costs | {"investment": 2e6})
    changed = {difference["label"] for difference in differences(record_of(costed), record_of(again))}
    assert changed == {"Investment", "Net cost per tonne"}
    later = years.carry_forward(people.officer, costed.estimate.action, reporting_year(2025))
    assert later.costs == again.costs | {"price_year": 2024}


def test_the_annex_has_the_figures_and_their_caveats(costed, people, client_of):
    response = client_of(people.officer).get(reverse("appraisal_annex", args=[costed.estimate_id, costed.number]))
    text = pdf_text(response.content)
    for shown in ("Investment per tonne", "Our financing per tonne", "71.6 USD/tCO2e", "2017 prices", "indicative"):
        assert shown in text
