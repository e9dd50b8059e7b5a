import math
import re

import pytest
from django.urls import reverse

from ghgportal.spreadsheets.readers.sheets import read_sheets
from methodologies.drafts import example_inputs
from methodologies.engine.numbers import rounded
from methodologies.registry import registry
from tests.api import Caller
from tests.estimates import pdf_text


@pytest.mark.sweep
def test_page_pdf_and_exports_agree_on_a_portfolio_of_every_methodology(people, client_of, make_version):
    frozen = {"achieved": {}, "expected": {}}
    for key, methodology in registry().items():
        example = methodology.examples[0]
        version = make_version("approved", key, example_inputs(methodology, example), example.country)
        frozen[version.kind][key] = version.record["emission_reduction"]
    make_version("submitted")
    client = client_of(people.viewer)
    shown = {kind: rounded(math.fsum(figures.values())) for kind, figures in frozen.items()}

    page = client.get(reverse("portfolio"), {"year": 2024}).text
    assert dict(re.findall(r'class="grand-total" id="(\w+)"[^>]*>([^<]+)', page)) == shown
    report = pdf_text(client.get(reverse("indicator_report"), {"year": 2024}).content).split()
    for kind, figures in frozen.items():
        assert {shown[kind], *map(rounded, figures.values())} <= set(report)
    for extension in ("csv", "xlsx"):
        headings, *rows = read_sheets(client.get(reverse("export", args=[extension])).content, extension)[0].rows
        exported = {"achieved": {}, "expected": {}}
        # The reader drops a row's last cells when they are empty, as they are without costs.
        for row in (dict(zip(headings, row, strict=False)) for row in rows):
            exported[row["Kind"]][row["Methodology key"]] = float(row["Emission reduction (tCO2e)"])
        assert exported == frozen


def test_page_pdf_export_and_api_agree_on_the_pictures(people, look, make_version, appraise):
    results = [make_version("approved"), make_version("approved", country="KEN")]
    make_version("approved", year=2023)
    make_version("submitted")
    costs = {"currency": "USD", "price_year": 2024, "investment": 1_234_567, "running_cost": 890}
    appraisals = [appraise(4321, "wind", costs, {"lifetime": 30, "degradation": 0.7}), appraise(876, country="KEN")]
    page = " ".join(re.sub("<[^>]+>", " ", look(year=2024).text).split())
    report = pdf_text(look("indicator_report", year=2024).content)
    headings, *cells = read_sheets(look("export", "csv", year=2024).content, "csv")[0].rows
    rows = [dict(zip(headings, row, strict=False)) for row in cells]
    call = Caller(people.viewer)
    api = call("get", "portfolio/overview", {"year": 2024})
    by_technology = call("get", "portfolio/totals", {"year": 2024, "by": "technology"})

    def agree(frozen, given, heading, **matching):
        chosen = [row for row in rows if matching.items() <= row.items()]
        assert given == pytest.approx(frozen, rel=1e-12)
        assert math.fsum(float(row.get(heading) or 0) for row in chosen) == pytest.approx(frozen, rel=1e-12)
        assert rounded(frozen) in page.split()
        assert rounded(frozen) in report.split()

    for kind, versions in (("achieved", results), ("expected", appraisals)):
        records = [version.record for version in versions]
        for name, heading in (
            ("emission_reduction", "Emission reduction (tCO2e)"),
            ("capacity_mw", "Capacity (MW)"),
            ("energy_generated_mwh", "Energy generated (MWh)"),
        ):
            agree(math.fsum(record[name] or 0 for record in records), api[kind][name], heading, Kind=kind)
        projected = next(each for each in api["projections"] if each["kind"] == kind)
        whole_life = math.fsum(record["projection"]["total"] for record in records)
        agree(whole_life, projected["total"], "Lifetime reduction (tCO2e)", Kind=kind)
        assert by_technology[kind]["total"]["lifetime_reduction"] == pytest.approx(whole_life)
        for each in projected["through"]:
            frozen = math.fsum(dict(record["projection"]["through"])[each["year"]] for record in records)
            agree(frozen, each["cumulative"], f"Reduction through {each['year']} (tCO2e)", Kind=kind)
    wind = by_technology["expected"]["groups"][0]
    assert (wind["key"], api["technologies"]["expected"][0]["key"]) == ("wind", "wind")
    agree(4321, wind["total"]["emission_reduction"], "Emission reduction (tCO2e)", Technology="wind")
    (curve,) = api["costs"][0]["curves"]
    cost = appraisals[0].record["economics"]["abatement_cost"]
    agree(cost, curve["bars"][0]["abatement_cost"], "Net cost per tonne")
    agree(1_234_567, curve["investment"], "Investment", Currency="USD")
    assert [item["abatement_cost"] for item in call("get", "portfolio", {"having": "costs"})["items"]] == [cost]
    assert "1 estimate has no costs." in page
    assert "1 estimate has no costs." in report
