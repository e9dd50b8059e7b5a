import io
import zipfile

import pytest

import ghgportal
from factors.shipped import ShippedFactors
from ghgportal.spreadsheets.headings.parser import parse_heading
from ghgportal.spreadsheets.rows.columns import EDITIONS, is_input, target_of
from ghgportal.spreadsheets.rows.fields import ASSUMPTION_FIELDS, FIELDS
from ghgportal.spreadsheets.rows.files import read_rows
from ghgportal.spreadsheets.rows.template import template_for
from ghgportal.spreadsheets.rows.template_columns import columns_for
from methodologies.engine.units import unit
from methodologies.registry import registry
from tests.spreadsheets.rows import calculated


@pytest.mark.sweep(sample=3)
@pytest.mark.parametrize("methodology", registry().values(), ids=registry())
def test_a_template_reads_back_to_its_examples_figure(methodology):
    example = methodology.examples[0]
    content = template_for(methodology, ShippedFactors())
    case = {"methodology": methodology.key, "country": example.country, "year": example.year, "inputs": example.inputs}
    [row] = calculated(content)
    assert row["errors"] == ""
    assert float(row["emission_reduction"]) == ghgportal.calculate(case)["emission_reduction"]
    table = read_rows(content, "template.xlsx")
    headings = [target_of(parse_heading(text)) for text in table.headings]
    assert (table.notes, len(set(headings))) == ([], len(headings))
    assert set(FIELDS) | set(methodology.declared) <= {heading.name.partition("[")[0] for heading in headings}
    for heading in headings:
        assert is_input(heading.name) or heading.name in FIELDS | ASSUMPTION_FIELDS or heading.name.startswith(EDITIONS)
        assert unit(heading.unit)


def test_every_column_has_a_hint_and_every_choice_a_drop_down():
    methodology = registry()["cleer-digester"]
    columns = {column.heading: column for column in columns_for(methodology, ShippedFactors())}
    assert columns["herds[1].animal"].choices
    assert "flare" in columns["use"].choices
    sheet = zipfile.ZipFile(io.BytesIO(template_for(methodology, ShippedFactors()))).read("xl/worksheets/sheet1.xml")
    assert sheet.count(b" prompt=") == len(columns)
    assert sheet.count(b'type="list"') == sum(bool(column.choices) for column in columns.values())
