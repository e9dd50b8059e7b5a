from dataclasses import replace

from methodologies.cleer.parts.equipment import UNITS, grid_emissions, power_ratings, summed
from methodologies.cleer.parts.refrigerators import REFRIGERATORS, refrigerator_electricity
from methodologies.cleer.parts.savings import ENERGY_BEFORE, ENERGY_NOW, Equations, savings_emissions
from methodologies.engine import (
    BASELINE,
    CLEER,
    PROJECT,
    Choice,
    Default,
    Emissions,
    Example,
    Methodology,
    Page,
    Quantity,
    Range,
    Rows,
    Scope,
    Term,
    constant,
    is_,
    only,
)
from methodologies.engine.ranges import WIDE_GAP, ZeroOr
from methodologies.parts.grid import grid, line_loss

METERED = is_("basis", "consumption")
RATED = is_("basis", "rating")

BASIS = Choice(
    "basis",
    "What is known",
    {
        "consumption": ("The energy it uses", "The most accurate. For equipment on the grid, a generator or a fuel."),
        "rating": ("Its power rating and hours of use", "For lamps, fans, motors and other equipment on the grid."),
        "refrigerator-detailed": ("Refrigerators: their number, style and volume", "Also freezers. On the grid."),
        "refrigerator-simple": ("Refrigerators: only their number", "Also freezers. Average models are assumed."),
    },
    question="What do you know about the equipment?",
)

OLD_HOURS = Quantity(
    "baseline_hours",
    "Hours of use of the old appliance",
    "h/week",
    help="On average, from a survey or the site's routine: 40 a week for office hours, 168 if always on.",
    units=("h/day",),
    valid=Range(high=168, why="A week has no more."),
    plausible=(0.25, 168),
    typical=40,
)

APPLIANCES = Rows(
    "appliances",
    "Appliances",
    "Appliance",
    [
        UNITS,
        *power_ratings("appliance", ("75 W for an ordinary ceiling fan", "30 W for an efficient ceiling fan"), 2e6),
        OLD_HOURS,
        replace(
            OLD_HOURS,
            name="action_hours",
            label="Hours of use of the new appliance",
            default=Default("the same as the old appliance's", lambda row: row.baseline_hours),
            plausible=ZeroOr(0.25, 168),
            widest_gap=WIDE_GAP,  # Timers and sensors cut the hours on purpose.
        ),
    ],
    help="Add one for each kind and size of equipment that was replaced.",
)

WEEKS = Quantity(
    "operating_weeks",
    "Weeks of use in the year",
    "week",
    help="Fewer than 52 if the equipment is seasonal, or was installed during the year.",
    default=constant("operating-weeks"),
    valid=Range(high=366 / 7, why="A year has no more."),
    plausible=(1, 53),
    widest_gap=WIDE_GAP,
)

PAGES = [
    Page("basis", "What you know", [BASIS]),
    Page("equipment", "The equipment", [*only(METERED, *ENERGY_NOW), *only(RATED, APPLIANCES, WEEKS), REFRIGERATORS]),
    Page("baseline", "Without the action", only(METERED, *ENERGY_BEFORE)),
    Page("supply", "The energy supply", only(~METERED, *grid(), line_loss())),
]


def _rated_electricity(row: Scope) -> tuple[Term, Term]:
    def yearly(label: str, side: str) -> Term:
        used = row.units * row[f"{side}_power"] * row[f"{side}_hours"] * row.operating_weeks
        return row.step(label, "kWh", used, "CLEER Eq. 90")

    return yearly("Electricity before", "baseline"), yearly("Electricity now", "action")


def compute(x: Scope) -> Emissions:
    if x.basis == "consumption":
        return savings_emissions(x, Equations(percent=89, grid=(93, 93), fuel=(94, 94)))
    if x.basis == "rating":
        rows = [_rated_electricity(row) for row in x.appliances]
    else:
        rows = [refrigerator_electricity(row) for row in x.refrigerators]
    old, new = zip(*rows, strict=True)
    before = summed(x, "Baseline electricity", "kWh", old)
    now = summed(x, "Electricity used now", "kWh", new)
    return Emissions(
        baseline=grid_emissions(x, BASELINE, before, "CLEER Eq. 93"),
        project=grid_emissions(x, PROJECT, now, "CLEER Eq. 93"),
        energy_saved=before - now,
    )


METHODOLOGY = Methodology(
    key="cleer-appliances",
    title="Efficient lighting, appliances and equipment",
    framework=CLEER,
    section="Section 3.4.2",
    results=("end-use-efficiency",),
    covers="Lamps, refrigerators, fans, motors and other equipment that give the same service from less energy.",
    excludes="Refrigerant leaks, and making or disposing of the equipment. Off the grid, the energy used must be known.",
    pages=PAGES,
    compute=compute,
    equipment="appliances",
    examples=[
        Example(
            "Efficient ceiling fans in schools",
            "BGD",
            2024,
            {
                "basis": "rating",
                "appliances": [{"units": 6000, "baseline_power": 75, "action_power": 32, "baseline_hours": 36}],
            },
        )
    ],
)
