from dataclasses import replace
from functools import partial

from factors.shipped import ShippedFactors
from methodologies.cases import calculate, run
from methodologies.cleer.parts.weather import STATION

CHILLER = {"measure": "commercial-chiller", "units": 1, "capacity": 300, "baseline_cop": 3, "action_cop": 5}


def cooling(country="MNG", **inputs):
    return {
        "methodology": "cleer-buildings",
        "country": country,
        "year": 2024,
        "inputs": {"measures": [CHILLER], **inputs},
    }


class Unlisted(dict):
    def __iter__(self):
        raise AssertionError("Every station was read.")

    keys = values = items = __iter__


class UnlistedStations(ShippedFactors):
    def editions(self, table):
        found = super().editions(table)
        if table != "degree-days":
            return found
        return [replace(edition, read_rows=partial(Unlisted, edition.rows)) for edition in found]


def test_only_the_countrys_stations_are_offered_each_with_its_mean_temperature():
    offered = STATION.options.offered(run(cooling(), ShippedFactors())[0].scope)
    assert {key[:4] for key in offered} == {"MNG-"}
    assert offered["MNG-altai"] == "Altai (mean −0.4 °C)"


def test_a_calculation_finds_its_station_without_reading_the_others():
    assert calculate(cooling(station="MNG-altai"), UnlistedStations())["emission_reduction"] > 0


def test_a_stations_degree_days_are_called_an_estimate():
    factors = calculate(cooling(station="MNG-altai"), ShippedFactors())["factors"]
    assert ["estimate" in factor["label"] for factor in factors if factor["table"] == "degree-days"] == [True, True]


def test_a_country_with_no_station_is_asked_for_degree_days():
    errors = calculate(cooling("HKG", grid_factor=0.6, line_loss=5), ShippedFactors())["errors"]
    assert [error["input"] for error in errors] == ["cooling_degree_days"]
