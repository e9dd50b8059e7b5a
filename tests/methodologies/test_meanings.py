"""The portal knows an input by what it is declared to mean, and never by its name."""

from dataclasses import replace

import pytest

from factors.shipped import ShippedFactors
from methodologies.engine import Choice, Emissions, Meaning, Page, Quantity
from methodologies.engine.calculation import Calculation
from methodologies.engine.lifetime import assumed
from methodologies.registry import registry

EMITTED = Quantity("emitted", "Emitted", "tCO2e", default=1)


def assumptions(*inputs):
    methodology = replace(
        registry()["cleer-wind"],
        pages=[Page("all", "All", [EMITTED, *inputs])],
        compute=lambda x: Emissions(x.emitted, x.emitted),
        equipment="",
    )
    found = assumed(Calculation(methodology, "PHL", 2024, {}, ShippedFactors()))
    return found["first_year"], found["degradation"]


def test_the_projection_finds_age_and_degradation_under_any_name():
    age = Quantity("years_run", "Years run", "year", default=4, means=Meaning.AGE)
    wear = Quantity("wear", "Wear", "%/year", default=2, means=Meaning.DEGRADATION)
    assert assumptions(age, wear) == (2020, 2)


def test_the_usual_names_alone_mean_nothing():
    age = Quantity("system_age", "Age", "year", default=4)
    wear = Quantity("degradation", "Wear", "%/year", default=2)
    assert assumptions(age, wear) == (2024, 0)


def test_an_amount_is_kept_for_the_next_year_only_if_it_is_declared_as_baseline():
    assert Quantity("baseline_use", "Use", "kWh").measured_yearly
    assert not Quantity("old_use", "Use", "kWh", means=Meaning.BASELINE).measured_yearly


@pytest.mark.parametrize("key", registry())
def test_all_declarations_of_a_name_have_one_meaning(key):
    for name, declarations in registry()[key].declared.items():
        assert len({declared.means for declared in declarations}) == 1, name


@pytest.mark.parametrize("key", registry())
def test_a_meaning_is_on_a_kind_of_input_that_can_have_it(key):
    for meaning in Meaning:
        kinds = Quantity | Choice if meaning in (Meaning.BASELINE, Meaning.LOCAL) else Quantity
        assert all(isinstance(declared, kinds) for declared in registry()[key].declared.meaning(meaning)), meaning
