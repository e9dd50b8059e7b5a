import pytest

from ghgportal.imports.models import Upload
from ghgportal.imports.portfolio_files.importer import check, unwatched
from ghgportal.imports.portfolio_files.layout import PortfolioLayout
from ghgportal.imports.portfolio_files.rows import PURPOSE
from ghgportal.projects.models import Version
from ghgportal.projects.records import SUMMARY, record_of, summarise
from ghgportal.spreadsheets.readers.sheets import read_sheets
from tests.imports.portfolio_files.test_importing import remarks

COSTED = {"costs.investment (EUR thousand)": 300, "costs.own_financing": 120000, "lifetime.lifetime": 20}


def test_a_row_brings_its_lifetime_and_costs_and_they_give_the_share(bring):
    bring(COSTED | {"lifetime.ramp_up": "30; 70"})
    draft = Version.objects.get()
    assert draft.costs == {"investment": 300000, "own_financing": 120000, "currency": "EUR"}
    assert draft.lifetime == {"lifetime": 20, "ramp_up": [30, 70]}
    assert record_of(draft)["economics"]["currency"] == "EUR"
    stored = Version.objects.values(*SUMMARY).get()
    summarise(draft)
    assert stored == {name: getattr(draft, name) for name in SUMMARY}
    assert bring(COSTED).counts == {"unchanged": 1}


def test_a_file_changes_only_the_costs_that_it_has_columns_for(bring):
    bring(COSTED, {"action": "Clinic"})
    bring({"financing_share": 10, "running cost": 5000}, {"action": "Clinic", "financing_share": 10})
    roofs, clinic = Version.objects.order_by("pk")
    assert (roofs.costs["investment"], roofs.costs["running_cost"]) == (300000, 5000)
    assert (roofs.financing_share, clinic.financing_share) == (40, 10)
    preview = bring({"investment": None, "own_financing": None, "running_cost": None})
    roofs.refresh_from_db()
    assert (roofs.costs, roofs.financing_share) == ({}, 10)
    assert "Changes costs" in str(remarks(preview))


NETWORK = dict.fromkeys(("baseline", "connection", "capacity (MW)")) | {"methodology": "cleer-transmission"}
NETWORK |= {"basis": "rates", "baseline_loss": 14, "action_loss": 9.5, "electricity_delivered": "85 GWh"}


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ({"investment": 5, "own_financing": 6}, "more than the whole investment"),
        ({"investment": 5, "carbon_price": "wb"}, "not a series of carbon prices"),
        ({"lifetime.lifetime": 0}, "from 1 to 100"),
        (NETWORK | {"investment": 5}, "need a lifetime"),
    ],
)
def test_bad_costs_refuse_their_row(bring, row, said):
    preview = bring(row)
    assert preview.counts == {"error": 1}
    assert said in str(remarks(preview))


@pytest.mark.parametrize(
    ("chosen", "costs"), [({"costs.investment": 2}, {"investment": 4e7, "currency": "USD"}), ({}, None)]
)
def test_someone_elses_column_of_costs_is_read_only_if_it_was_chosen(people, unit, chosen, costs):
    answers = {
        "columns": {"action": 0} | chosen,
        "values": {"project": "Wind", "country": "KEN", "year": "2024", "methodology": "cleer-wind"},
        "inputs": {
            "columns": {"capacity": 1},
            "values": {"baseline": "grid", "connection": "central", "basis": "capacity"},
        },
    }
    content = b"Name,Capacity (MW),Investment (US$ million)\nRidge,30,40"
    preview = check(
        people.officer, Upload.keep(people.officer, PURPOSE, "x.csv", content, unit=unit.pk, **answers), unwatched
    )
    assert preview.counts == {"new": 1}, remarks(preview)
    assert preview.rows.get().plan["version"].get("costs") == costs


def test_a_column_of_investments_is_proposed_whatever_its_currency():
    sheets = read_sheets(b"Name,Capacity (MW),Capex (US$ million)\nRidge,30,40", "plants.csv")
    assert PortfolioLayout(sheets, {}).positions("costs.investment") == [2]
