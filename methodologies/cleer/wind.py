from methodologies.cleer.parts.operation import utilisation, yearly_output
from methodologies.cleer.parts.power import capacity, power_emissions, power_pages
from methodologies.engine import CLEER, HOURS, Emissions, Example, Methodology, Quantity, Scope, Term, is_, only

FROM_HOURS = {"full-load-hours": ("Its capacity and full-load hours", "A wind study for the site gives these hours.")}

TURBINES = [
    capacity("All the turbines' nameplate ratings added up. One large turbine is 2,000 to 6,000 kW.", 1e7),
    *only(is_("basis", "capacity"), *utilisation("wind_cf_pct", "Usually 20 to 45% for wind.", (8, 65))),
    Quantity(
        "full_load_hours",
        "Full-load hours",
        "h",
        measured=True,
        help="Yearly output ÷ capacity, usually 1,800 to 4,000. Not the hours that the blades turn, which are far more.",
        when=is_("basis", "full-load-hours"),
        valid=HOURS,
        plausible=(400, 5700),
        typical=2600,
    ),
]


def _generation(x: Scope) -> Term:
    if x.basis == "capacity":
        return x.step("Generation when new", "kWh", yearly_output(x, x.capacity), "CLEER Eq. 26")
    return x.step("Generation when new", "kWh", x.capacity * x.full_load_hours, "CLEER Eq. 25", ("wind-hours",))


def compute(x: Scope) -> Emissions:
    return power_emissions(x, _generation, "CLEER Eq. 30")


METHODOLOGY = Methodology(
    key="cleer-wind",
    title="Wind turbines",
    framework=CLEER,
    section="Section 3.3.3",
    results=("renewable",),
    covers="Wind turbines that generate electricity, from one small turbine to a wind farm, on or off the grid.",
    excludes="Emissions from making and putting up the turbines.",
    pages=power_pages("wind", "wind power system", TURBINES, variable=True, other_bases=FROM_HOURS),
    compute=compute,
    equipment="wind",
    examples=[
        Example(
            "A coastal wind farm",
            "VNM",
            2024,
            {"baseline": "grid", "connection": "central", "basis": "capacity", "capacity": "30 MW"},
        )
    ],
    errata=("odd-defaults",),
)
