import html
import re

from django.urls import reverse

from factors.shipped import ShippedFactors
from methodologies.drafts import carried_over
from methodologies.engine.calculation import Calculation
from methodologies.registry import registry
from tests.pages import fields

BOILER = [{"energy_source": "fuel", "fuel": "diesel", "fuel_amount": "900 t"}]
BETTER = [{"energy_source": "fuel", "fuel": "diesel", "fuel_amount": "700 t"}]


def test_a_refusal_links_to_the_methodology_that_fits_and_keeps_the_answers(people, client_of, make_version):
    inputs = {"remaining_life": 0, "baseline_uses": BOILER, "project_uses": BETTER}
    version = make_version(methodology="adb-existing-equipment", inputs=inputs)
    client = client_of(people.officer)
    check = client.get(reverse("wizard", args=[version.estimate_id, "check"]))
    link = html.unescape(re.search(r'href="([^"]+)">\s*Change to', check.text)[1])
    client.post(link, fields(client.get(link)))
    version.refresh_from_db()
    assert version.methodology == version.estimate.action.methodology == "adb-new-equipment"
    assert version.inputs["project_uses"] == BETTER
    assert "remaining_life" not in version.inputs


def test_a_bare_number_keeps_its_unit_and_a_choice_that_does_not_exist_is_dropped():
    inputs = {"baseline": "grid", "basis": "full-load-hours", "capacity": 250}
    calculation = Calculation(registry()["cleer-wind"], "PHL", 2024, inputs, ShippedFactors())
    assert carried_over(calculation, registry()["adb-renewable"]) == {"capacity": {"value": 250, "unit": "kW"}}
