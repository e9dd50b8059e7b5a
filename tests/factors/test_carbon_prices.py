from factors import editions
from factors.stored import StoredFactors
from ghgportal.factor_admin.upload.layout import FactorLayout
from ghgportal.factor_admin.upload.rows import Reading
from ghgportal.spreadsheets.readers.sheets import read_sheets
from methodologies.cases import calculate
from tests.methodologies.test_economics import plant


def test_an_admins_prices_are_used_and_cited(draft_of, change, keeper):
    draft = draft_of("carbon-prices")
    change(draft, "wb-low/2026", price_per_tco2=60.0)
    editions.publish(draft, keeper)
    costs = {"investment": 1000, "discount_rate": 0, "carbon_price": "wb-low"}
    found = calculate(plant() | {"lifetime": {"lifetime": 2}, "costs": costs}, StoredFactors())["economics"]
    assert found["carbon_value"] == 100 * (60 + 47)
    assert found["carbon_series"]["edition"] == draft.key
    assert "Energy ministry" in found["carbon_series"]["source"]


def test_a_series_is_in_one_currency_and_price_year(draft_of, change):
    draft = draft_of("carbon-prices")
    change(draft, "wb-low/2017", currency="EUR", price_year=2020)
    found = [(problem.row, problem.column) for problem in editions.check_draft(draft)]
    assert found == [("wb-low/2017", "currency"), ("wb-low/2017", "price_year")]


def test_an_upload_keeps_every_year_of_a_new_series_and_checks_its_currency(shipped):
    edition = shipped("carbon-prices")

    def read(currency):
        text = "Series,Year,Price per tCO2,Currency,Price year\n"
        text += f"ours,2030,250,{currency},2016\nours,2050,800,{currency},2016\n"
        return Reading(FactorLayout(read_sheets(text.encode(), "prices.csv"), edition.spec, edition.read_rows(), {}))

    reading = read("EUR")
    assert not reading.problems
    assert {key: row["price_per_tco2"] for key, row in reading.rows.items()} == {"ours/2030": 250, "ours/2050": 800}
    assert read("euros").problems
