from methodologies.adb.parts.waste_flows import Flow, mass_balance, sort
from methodologies.adb.parts.waste_landfill import METHANE_FRACTION, OLD_WASTE_CAPTURE, PRIOR_YEARS, landfill_emissions
from methodologies.adb.parts.waste_mix import composition, properties
from methodologies.adb.parts.waste_routes import (
    BURNS,
    DIESEL,
    TREATED,
    avoided,
    emitted,
    exported,
    route_name,
    routes,
)
from methodologies.engine import (
    ADB,
    BASELINE,
    PROJECT,
    Breakdown,
    Choice,
    Emissions,
    Example,
    Methodology,
    Page,
    Period,
    Quantity,
    Range,
    Scope,
    Term,
    any_row,
    given,
    is_,
    only,
    total,
)
from methodologies.engine.words import Phrase, gettext_noop, joined
from methodologies.parts.grid import grid, line_loss
from methodologies.parts.warming import METHANE_GWP, N2O_GWP

SIDES = ("baseline_routes", "project_routes")
BURNED = any_row(SIDES, BURNS)
LANDFILLED = any_row(SIDES, is_("route", "landfill"))
DECAY = is_("accounting", "decay")
OLD_SITE = any_row(("baseline_routes",), is_("route", "landfill")) & DECAY

PAGES = [
    Page(
        "waste",
        "The waste",
        [
            Quantity(
                "waste_amount",
                "Waste handled",
                "t",
                help="In a year, wet, as weighed on arrival. A city of a million people makes about 250,000 t.",
                units=("kt", "kg"),
                plausible=(10, 2e7),
                typical=100_000,
            ),
            Quantity(
                "years",
                "Years of operation",
                "year",
                help="The project's life, often 15 to 25 years. The result is the mean of these years.",
                valid=Range(1, 100),
                whole=True,
                plausible=(1, 100),
                typical=20,
            ),
            Choice(
                "climate",
                "Climate",
                {
                    "tropical-wet": ("Tropical and wet", "Above 20 °C on average, with 1,000 mm of rain or more."),
                    "tropical-dry": ("Tropical and dry", "Above 20 °C on average, with less rain."),
                    "temperate-wet": ("Temperate and wet", "Up to 20 °C, and more rain falls than could evaporate."),
                    "temperate-dry": ("Temperate and dry", "Up to 20 °C, and less rain falls than could evaporate."),
                },
                question="What is the climate at the site?",
                help="It sets how fast buried waste decays.",
            ),
            *composition(BURNED),
        ],
    ),
    Page("baseline", "Without the project", [routes("baseline", "Where the waste would go otherwise.")]),
    Page("project", "With the project", [routes("project", "Where the project sends the same waste.")]),
    Page(
        "factors",
        "Decay and energy",
        [
            Choice(
                "accounting",
                "Timing of landfill methane",
                {
                    "decay": ("As it is given off", "It builds up over the years. What comes after them is left out."),
                    "commitment": ("When the waste is buried", "All that a year's waste will ever give off."),
                },
                question="When should a landfill's methane count?",
                default="decay",
                when=LANDFILLED,
            ),
            *only(OLD_SITE, PRIOR_YEARS, *only(given("prior_years"), OLD_WASTE_CAPTURE)),
            *only(LANDFILLED, METHANE_FRACTION),
            *only(any_row(SIDES, ~is_("route", "recycling")), METHANE_GWP),
            *only(any_row(SIDES, TREATED), N2O_GWP),
            *only(any_row(SIDES, given("electricity_used") | given("electricity_exported")), *grid()),
            *only(any_row(SIDES, given("electricity_used")), line_loss()),
            *only(
                any_row(SIDES, given("diesel_used")),
                Choice(
                    DIESEL.name(), "Kind of diesel", {"diesel": "Diesel", "biodiesel": "Biodiesel"}, default="diesel"
                ),
                *DIESEL.properties(),
            ),
            properties(LANDFILLED, DECAY, BURNED),
        ],
    ),
]

YEAR = Phrase(gettext_noop("Year {year}"))


def _steady(x: Scope, own: list[Flow], other: list[Flow]) -> list[Term]:
    """What is the same in every year: a scenario's own emissions, and those that the other scenario avoids."""
    return [
        *(term for flow in own for term in emitted(x, flow)),
        *(term for flow in other for term in avoided(x, flow)),
    ]


def _balance(x: Scope, scenario: str, flows: list[Flow]) -> Breakdown:
    names = [joined(". ", [number, route_name(flow.row)]) for number, flow in enumerate(flows, 1)]
    return mass_balance(x, f"Where the waste goes {scenario} the project, in tonnes a year", flows, names)


def compute(x: Scope) -> Emissions:
    x.get("climate")  # It describes the site, so it is asked for even where nothing decays.
    before, __ = sort(x, x.baseline_routes)
    after, __ = sort(x, x.project_routes)
    steady_before = _steady(x, before, after)
    steady_after = _steady(x, after, before)

    def sides(year: int | None = None) -> tuple[Term, Term]:
        methane_before, methane_after = landfill_emissions(x, before, after, year)
        return total([*methane_before, *steady_before]), total([*methane_after, *steady_after])

    baseline, project = sides()
    exports = list(filter(None, map(exported, after)))
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", baseline, "IPCC 2006, vol. 5"),
        project=x.step(PROJECT, "tCO2e", project, "IPCC 2006, vol. 5"),
        energy_generated=total(exports) if exports else None,
        periods=(Period(YEAR(year=year), 1, *sides(year)) for year in range(1, round(x.years.value) + 1)),
        breakdowns=[_balance(x, "without", before), _balance(x, "with", after)],
    )


METHODOLOGY = Methodology(
    key="adb-solid-waste",
    title="Solid waste, waste to energy and landfill gas",
    framework=ADB,
    section="Methodology K, ¶63 and 64",
    results=("renewable", "fuel-switching"),
    covers=(
        "Municipal solid waste that is landfilled, composted, digested, burned or recycled, and gas recovered from "
        "landfills. The figures follow the IPCC 2006 method (volume 5)."
    ),
    excludes=(
        "This is not the IGES calculator that ADB's guidelines point to, and its results can differ from that tool's. "
        "Wastewater, manure and hazardous waste are not covered."
    ),
    pages=PAGES,
    compute=compute,
    examples=[
        Example(
            "Composting, recycling and a landfill with gas recovery replace a city's dump",
            "PHL",
            2025,
            {
                "waste_amount": 120_000,
                "years": 20,
                "climate": "tropical-wet",
                "waste_region": "south-eastern-asia",
                "baseline_routes": [
                    {"route": "open-burning", "share": 10},
                    {"route": "landfill", "site_type": "unmanaged-deep"},
                ],
                "project_routes": [
                    {"route": "composting", "stream": "organic", "share": 60, "electricity_used": 400},
                    {"route": "recycling", "stream": "plastics", "share": 30, "saving_factor": 1},
                    {
                        "route": "landfill",
                        "site_type": "managed-anaerobic",
                        "gas_capture": 60,
                        "oxidation": 10,
                        "electricity_exported": 5000,
                        "diesel_used": 90_000,
                    },
                ],
            },
        )
    ],
)
