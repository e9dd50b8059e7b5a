"""The table of technologies."""

from dataclasses import replace

import pytest

from factors.shipped import ShippedFactors
from methodologies.chooser import technologies as table
from methodologies.chooser.technologies import broad_technologies, methodologies_of, technologies, technology_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.record import record
from methodologies.registry import registry


def test_every_methodology_is_offered_for_some_technology():
    offered = {option.methodology.key for each in technologies().values() for option in each.options}
    assert offered == set(registry()), "Add it to a technology's `methodologies` in technologies.toml."


def test_a_methodology_that_several_technologies_list_says_which_it_counts_as():
    for key in registry():
        listing = {each.broadest.key for each in technologies().values() if key in each.methodologies}
        assert len(listing) == 1 or table._entry_for(key, table._TABLE["counts_as"]), key


def test_the_table_names_only_what_exists():
    broad = {each.key for each in broad_technologies()}
    for rule in table._TABLE["counts_as"].values():
        assert {*rule.get("values", {}).values(), rule.get("otherwise", "other")} <= broad
    for technology in technologies().values():
        assert {*technology.includes, *technology.made_of} <= technologies().keys()
        names = {name for key in registry() for name in (key, key.partition("-")[2])}
        assert {*technology.why, *technology.answers} <= names


@pytest.mark.parametrize("key", [key for key, each in technologies().items() if not each.reports_zero])
def test_each_technology_has_advice_for_both_kinds_and_answers_that_the_wizard_takes(key):
    technology = technologies()[key]
    advices = [technology.advice("achieved"), technology.advice("expected"), technology.advice("expected", "ifi")]
    assert all(advices)
    is_counted = any(each.counted for each in technology.lineage)
    for option in technology.options:
        inputs = option.starting_inputs(120 if is_counted else None)
        calculation = Calculation(option.methodology, "KEN", 2024, inputs, ShippedFactors(), draft=True)
        assert [error.message for error in calculation.errors if not error.unanswered] == []
        assert inputs.keys() <= option.methodology.declared.keys()
        for name, rows in inputs.items():
            if isinstance(rows, list):
                assert rows[0].keys() <= option.methodology.declared[name][0].declared.keys()
    for advice in advices:
        assert not is_counted or "120" in repr(advice.recommended.starting_inputs(120))


@pytest.mark.parametrize(
    ("key", "framework", "recommended"),
    [
        ("wind", "", "adb-renewable"),
        ("wind", "ifi", "ifi-renewable"),
        ("reservoir-hydro", "adb", "adb-large-hydro"),
        ("biomass", "", "ifi-renewable"),
        ("biomass", "adb", "adb-general"),
        ("cookstoves", "ifi", "adb-cookstoves"),
    ],
)
def test_an_appraisal_follows_the_preferred_framework_where_that_covers_it(key, framework, recommended):
    advice = technologies()[key].advice("expected", framework)
    assert advice.recommended.methodology.key == recommended
    assert recommended not in [option.methodology.key for option in advice.alternatives]


@pytest.mark.parametrize(
    ("methodology", "inputs", "technology"),
    [
        ("cleer-solar-pv", {}, "solar"),
        ("adb-renewable", {"technology": "solar"}, "solar"),
        ("adb-renewable", {"technology": "small-hydro"}, "hydro"),
        ("ifi-power-plant", {"technology": "thermal"}, "power-plants"),
        ("cleer-heat-pump", {}, "geothermal"),
        ("cleer-clean-energy", {"result": "efficiency"}, "efficiency"),
        ("cleer-clean-energy", {"result": "renewable"}, "other"),
        ("adb-heat-supply", {"project_fuel": "other-primary-solid-biomass"}, "biomass"),
        ("adb-heat-supply", {"project_source": "heat-pump"}, "heat-supply"),
        ("adb-existing-equipment", {}, "efficiency"),
        ("cleer-of-another-release", {}, "other"),
    ],
)
def test_a_calculation_counts_as_one_broad_technology(methodology, inputs, technology):
    answers = [{"input": name, "value": value} for name, value in inputs.items()]
    assert technology_of(methodology, answers).key == technology


def test_a_records_own_inputs_give_its_technology():
    inputs = {"technology": "wind", "basis": "generation", "electricity_generated": 1000}
    frozen = record(Calculation(registry()["adb-renewable"], "KEN", 2024, inputs, ShippedFactors()))
    assert technology_of(frozen["methodology"], frozen["inputs"]).key == "wind"


def test_a_methodology_that_the_table_does_not_list_is_still_in_the_catalogue(monkeypatch):
    new = replace(registry()["cleer-wind"], key="cleer-kites")
    monkeypatch.setattr(table, "registry", lambda: {new.key: new})
    assert methodologies_of(technologies()["other"]) == [new]
