from dataclasses import replace

from methodologies.engine import (
    BASELINE,
    POSITIVE,
    PROJECT,
    Emissions,
    Exact,
    Example,
    Framework,
    FromTable,
    Meaning,
    Page,
    Quantity,
    Rows,
    Scope,
    Term,
    rounded,
    total,
)
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.parts.fuel_doubts import DENSEST_GAS
from methodologies.technologies.parts.counts import count
from methodologies.technologies.parts.sources import GRID_AND_LOSS, fuel_emissions, grid_emissions
from methodologies.technologies.parts.technology import Technology

ROAD_FUELS = FromTable("fuels", first=("diesel", "gasoline", "natural-gas", "lpg"))
# An engine takes this many times the energy of a battery and motor: about 2.5 in a bus, and 10 in a scooter.
FEWEST_TIMES = 1.3
MOST_TIMES = 15


class VehicleFuel(Fuel):
    """Its amount is worked out from the fuel economy, as a volume or as a mass."""

    def _measures(self, x: Scope) -> set[str]:
        return super()._measures(x) | {_measure_of(x.vehicle_economy)}


def _measure_of(economy: Term) -> str:
    return "L" if economy.measures("km/L") or economy.measures("L/km") else "t"


def _fuel_for(distance: Term, economy: Term) -> Term:
    """The economy stays as it was typed, so that the trace and the workbook show the officer's own figure."""
    is_distance_per_fuel = economy.measures("km/L") or economy.measures("km/kg")
    return distance / economy if is_distance_per_fuel else distance * economy


def _doubt_economy(row: Scope, fuel: Fuel) -> None:
    """Any figure is plausible for some vehicle, so the two vehicles of a row are compared."""
    burned = fuel.energy(row, _fuel_for(Exact(1, "km"), row.vehicle_economy), "Energy for a kilometre").to("kWh")
    charged = row.electricity_use.to("kWh/km")
    if FEWEST_TIMES * charged <= burned <= MOST_TIMES * charged:
        return
    density = row.get("fuel_density")
    is_gas_by_volume = density is not None and density.to("kg/m3") < DENSEST_GAS
    if is_gas_by_volume and burned < FEWEST_TIMES * charged:
        message = _(
            "This fuel is a gas, and a litre of it is taken as uncompressed, so it holds almost no energy. "
            "Give the economy in km/kg or kg/100km."
        )
    else:
        message = _(
            "This is {burned} kWh of fuel for each kilometre, against {charged} kWh for the electric vehicle. An engine "
            "usually takes 2 to 10 times as much. Check both units: km/L and L/100km are easily mixed up."
        ).format(burned=rounded(burned), charged=rounded(charged))
    row.warn("vehicle_economy", message)


VEHICLES = count(
    "count",
    "Vehicles",
    question="How many electric vehicles of this kind are in service?",
    help="Count those that take the place of one that burns fuel, or of one that would be bought.",
    typical=100,
)

DISTANCE = Quantity(
    "distance",
    "Distance driven by each",
    "km",
    question="Distance that one of them is driven in a year",
    help="About 60,000 km for a city bus, 40,000 for a taxi, 25,000 for a motorcycle taxi and 12,000 for a private car.",
    units=("mi",),
    measured=True,
    plausible=(1000, 250_000),
    typical=60_000,
)

ECONOMY = Quantity(
    "vehicle_economy",
    "Fuel economy",
    "km/L",
    question="Fuel economy of the vehicle that it replaces",
    help="About 2.5 km/L (40 L/100km) for a city bus, 12 km/L for a car and 40 km/L for a scooter. For a gas, use km/kg.",
    units=("L/100km", "km/kg", "kg/100km"),
    needs_unit=True,
    valid=POSITIVE,
    plausible=(0.8, 100),
    typical=2.5,
    means=Meaning.BASELINE,
)

ELECTRICITY_USE = Quantity(
    "electricity_use",
    "Electricity use",
    "kWh/km",
    question="Electricity that the electric vehicle uses",
    help="At the plug, with charging losses: about 1.2 kWh/km for a city bus, 0.18 for a car and 0.03 for a scooter.",
    plausible=(0.005, 4),
    typical=1.2,
)

RENEWABLE_CHARGING = Quantity(
    "renewable_charging",
    "Share charged from own renewables",
    "%",
    question="What share of the charging comes from the project's own renewable supply?",
    help="Such as solar panels at the depot that no other action counts. The grid's renewables are in its factor already.",
    default=0,
    plausible=(1, 100),
    typical=20,
)


def pages(framework: Framework) -> list[Page]:
    fuel = VehicleFuel(framework, means=Meaning.BASELINE)
    fleet = [
        VEHICLES,
        DISTANCE,
        replace(fuel.choice("Which fuel does the vehicle that it replaces burn?"), choices=ROAD_FUELS),
        replace(ECONOMY, check=lambda row: _doubt_economy(row, fuel)),
        ELECTRICITY_USE,
        *fuel.factor_inputs(),
    ]
    fleets = Rows("fleets", "Fleets", "Fleet", fleet, help="One for each kind of vehicle, such as buses and scooters.")
    return [
        Page("fleets", "The vehicles", [fleets]),
        Page("charging", "How they are charged", [RENEWABLE_CHARGING, *GRID_AND_LOSS]),
    ]


def compute(x: Scope, framework: Framework) -> Emissions:
    fuel = VehicleFuel(framework)
    burned = []
    emitted = []
    charged = []
    for row in x.fleets:
        distance = row.step("Distance driven", "km", row.count * row.distance)
        amount = row.step("Fuel replaced", _measure_of(row.vehicle_economy), _fuel_for(distance, row.vehicle_economy))
        energy = fuel.energy(row, amount, "Energy in the fuel replaced")
        burned.append(energy)
        emitted.append(fuel_emissions(row, fuel, "Emissions of the fuel replaced", energy))
        charged.append(row.step("Electricity charged", "MWh", distance * row.electricity_use))
    from_grid = x.step("Electricity from the grid", "MWh", total(charged) * (1 - x.renewable_charging))
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", total(emitted)),
        project=grid_emissions(x, framework, PROJECT, from_grid),
        energy_saved=total(burned) - total(charged),
        vehicles=x.step("Vehicles in service", "", total(row.count for row in x.fleets)),
    )


TECHNOLOGY = Technology(
    name="electric-vehicles",
    title="Electric vehicles",
    results=("fuel-switching", "end-use-efficiency"),
    covers="Electric buses, cars, vans and two- or three-wheelers, in place of like vehicles that burn fuel.",
    excludes="Making the vehicles and their batteries, and shifts between modes, such as from cars to buses.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "Electric city buses in place of diesel ones",
            "COL",
            2024,
            {
                "fleets": [
                    {
                        "count": 255,
                        "distance": 65_000,
                        "fuel": "diesel",
                        "vehicle_economy": "42 L/100km",
                        "electricity_use": 1.2,
                    }
                ]
            },
        ),
        Example(
            "Motorcycle taxis and gas rickshaws go electric, partly on solar power",
            "BGD",
            2024,
            {
                "fleets": [
                    {
                        "count": 3000,
                        "distance": 25_000,
                        "fuel": "gasoline",
                        "vehicle_economy": "40 km/L",
                        "electricity_use": 0.035,
                    },
                    {
                        "count": 800,
                        "distance": 30_000,
                        "fuel": "natural-gas",
                        "vehicle_economy": "30 km/kg",
                        "electricity_use": 0.07,
                    },
                ],
                "renewable_charging": 20,
            },
        ),
    ],
    typical_lifetime=12,
    notes=("Each electric vehicle is taken to be driven as far as the one that it replaces.",),
)
