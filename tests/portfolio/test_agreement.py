import math
import re

import pytest
from django.urls import reverse

from ghgportal.spreadsheets.readers.sheets import read_sheets
from methodologies.drafts import example_inputs
from methodologies.engine.numbers import rounded
from methodologies.registry import registry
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
        for row in (dict(zip(headings, row, strict=True)) for row in rows):
            exported[row["Kind"]][row["Methodology key"]] = float(row["Emission reduction (tCO2e)"])
        assert exported == frozen
