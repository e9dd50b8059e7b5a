"""Any input can say where it comes from."""

import io
from zipfile import ZipFile

import pytest
from django.urls import reverse

from factors.shipped import ShippedFactors
from ghgportal.projects.differences import differences
from ghgportal.projects.years import carry_forward
from methodologies.engine.answers import answers
from methodologies.engine.calculation import Calculation
from methodologies.registry import registry
from tests.estimates import ROOFTOP, pdf_text
from tests.pages import fields, send, unindented

METERED = {
    "baseline": "grid",
    "connection": {"value": "distributed", "source": "Site visit"},
    "basis": "generation",
    "electricity_generated": {"value": 300, "unit": "MWh", "source": "Meter <b>7</b>"},
}


def step(client, version, key):
    return client.get(reverse("wizard", args=[version.estimate_id, key]))


def sourced(inputs):
    def entry(given):
        if isinstance(given, list):
            return [sourced(row) for row in given]
        return (given if isinstance(given, dict) else {"value": given}) | {"source": "Survey"}

    return {name: entry(given) for name, given in inputs.items()}


@pytest.mark.parametrize("key", registry())
def test_a_source_on_every_input_is_recorded_and_changes_no_figure(key):
    methodology = registry()[key]
    for example in methodology.examples:
        plain = Calculation(methodology, example.country, example.year, example.inputs, ShippedFactors())
        cited = Calculation(methodology, example.country, example.year, sourced(example.inputs), ShippedFactors())
        assert cited.reduction == plain.reduction
        assert {answer.get("source") for answer in answers(methodology, cited.scope) if answer["given"]} == {"Survey"}


def test_the_wizard_takes_a_source_in_a_fold_that_opens_once_it_holds_one(people, client_of, make_version):
    officer = client_of(people.officer)
    version = make_version()
    page = step(officer, version, "system")
    assert 'id="id_-sources">' in page.text
    send(officer, page, {"capacity:source": "Invoice 12"})
    version.refresh_from_db()
    assert version.inputs["capacity"] == {"value": 250, "unit": "kW", "source": "Invoice 12"}
    assert 'id="id_-sources" open>' in step(officer, version, "system").text


def test_saving_a_step_keeps_the_sources_that_came_by_another_door(people, client_of, make_version):
    officer = client_of(people.officer)
    version = make_version(inputs=METERED)
    for key in ("baseline", "system"):
        send(officer, step(officer, version, key))
    version.refresh_from_db()
    assert version.inputs["connection"]["source"] == "Site visit"
    assert version.inputs["electricity_generated"]["source"] == "Meter <b>7</b>"


def test_a_row_has_its_own_sources(people, client_of, make_version):
    officer = client_of(people.officer)
    row = {"kind": "other", "emissions": 5}
    version = make_version(methodology="adb-general", inputs={"baseline_sources": [row, row]})
    send(officer, step(officer, version, "baseline"), {"baseline_sources[1].emissions:source": "Audit"})
    version.refresh_from_db()
    assert [row["emissions"].get("source") for row in version.inputs["baseline_sources"]] == [None, "Audit"]


def test_the_reviewer_sees_the_sources_beside_their_procedure(people, client_of, make_version):
    version = make_version("submitted", inputs=METERED | {"leakage": 2})
    page = unindented(client_of(people.reviewer).get(version.get_absolute_url()))
    beside = page.partition("match their original sources")[2].partition('value="calculations"')[0]
    for words in ("Sources stated: 2 of 3", "Site visit", "Meter &lt;b&gt;7&lt;/b&gt;", "No source stated"):
        assert words in beside


def test_the_pdf_and_the_workbook_give_the_sources(people, client_of, make_version):
    viewer = client_of(people.viewer)
    address = [make_version("approved", inputs=METERED).estimate_id, 1]
    text = pdf_text(viewer.get(reverse("action_report", args=address)).content)
    assert "Source: Meter <b>7</b>" in text
    assert "Source or reason: Site visit" in text
    workbook = ZipFile(io.BytesIO(viewer.get(reverse("version_workbook", args=address)).content))
    cells = workbook.read("xl/sharedStrings.xml").decode()
    assert "Meter &lt;b&gt;7&lt;/b&gt;" in cells
    assert "Site visit" in cells


def test_next_year_drops_only_a_measured_amounts_source(people, client_of, make_version, reporting_year):
    action = make_version("approved", inputs=METERED).estimate.action
    draft = carry_forward(people.officer, action, reporting_year(2025))
    assert draft.inputs["connection"]["source"] == "Site visit"
    assert fields(step(client_of(people.officer), draft, "system"))["electricity_generated:source"] == ""


def test_another_source_for_a_choice_is_a_change(make_version):
    before = make_version("submitted", name="Before").record
    after = make_version("submitted", name="After", inputs=ROOFTOP | {"connection": METERED["connection"]}).record
    assert "Site visit" in [change["after"].get("source") for change in differences(before, after)]
