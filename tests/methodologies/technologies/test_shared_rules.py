"""What holds for every technology, under each framework that offers it."""

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate
from methodologies.engine import ADB, Quantity
from methodologies.engine.units import measures, unit
from methodologies.registry import registry
from methodologies.technologies.parts.technology import ONLY_REAL_USE, PREVAILING_BASELINE
from tests.methodologies.test_registry import declarations

pytestmark = pytest.mark.parametrize("key", [key for key, each in registry().items() if each.technology])


def test_every_energy_and_capacity_needs_its_unit(key):
    for declared in declarations(key):
        if isinstance(declared, Quantity) and (measures(unit(declared.unit), "GJ") or declared.name == "capacity"):
            assert declared.needs_unit, declared.name


def test_a_figure_is_at_most_three_pages_away(key):
    assert len(registry()[key].steps) <= 3


def test_its_record_says_what_is_not_counted_and_only_adb_speaks_of_the_old_equipment(key):
    methodology = registry()[key]
    example = methodology.examples[0]
    case = {"methodology": key, "country": example.country, "year": example.year, "inputs": example.inputs}
    notes = calculate(case, ShippedFactors())["about"]["notes"]
    assert ONLY_REAL_USE in notes
    assert (PREVAILING_BASELINE in notes) == (methodology.framework is ADB)
    assert ("remaining_life" in methodology.declared) == (methodology.framework is ADB)
