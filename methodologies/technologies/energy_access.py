from methodologies.cleer.parts.generator import diesel_factor, generator, generator_emissions
from methodologies.engine import (
    BASELINE,
    EFFICIENCY,
    PROJECT,
    Choice,
    Emissions,
    Example,
    Framework,
    Meaning,
    Page,
    Quantity,
    Rows,
    Scope,
    Term,
    any_row,
    is_,
    only,
    rounded,
    total,
)
from methodologies.engine.words import _
from methodologies.parts.fuel import Fuel
from methodologies.parts.output import exceeds
from methodologies.technologies.parts.amounts import capacity, energy, fuel_burned
from methodologies.technologies.parts.counts import count, in_use, number_in_use
from methodologies.technologies.parts.sources import (
    GENERATOR_EQUATION,
    GRID_AND_LOSS,
    fuel_emissions,
    grid_emissions,
    no_emissions,
    published_efficiency,
)
from methodologies.technologies.parts.technology import Technology

HAD_GENERATOR = is_("before", "diesel-generator")
GROUP_BASELINE = "Baseline emissions of the group"

GROUP = [
    count(
        "count",
        "Users",
        question="How many homes or businesses are in this group?",
        help="Each has a connection, a home system or a lantern. Count those of earlier years too.",
        typical=5000,
    ),
    in_use(
        question="What share of them uses it?",
        help="Leave out broken systems and idle connections. Payment records or surveys often show 70 to 95%.",
    ),
    Choice(
        "before",
        "Energy used before",
        {
            "fuel": ("A fuel", "Such as kerosene for lamps, or petrol for a small generator."),
            "diesel-generator": ("Electricity from a diesel generator", "Where you know the kWh and not the litres."),
            "nothing": ("Nothing that burns fuel", "They count as connections, but give no reduction."),
        },
        question="Without the project, what would they use?",
    ),
]

GENERATED_BEFORE = energy(
    "electricity",
    "Electricity from a generator, for each user",
    "kWh",
    question="Electricity that one user would take from a generator in a year",
    help="About 100 to 500 kWh for a home, and 1,000 to 10,000 kWh for a shop, a clinic or a mill.",
    plausible=(10, 200_000),
    typical=300,
    means=Meaning.BASELINE,
)

SUPPLY = Choice(
    "supply",
    "New supply",
    {
        "renewable": ("Renewable energy alone", "Solar lanterns, home systems, or a solar, hydro or wind mini-grid."),
        "hybrid": ("A mini-grid that also runs on diesel", "Even if the generator is only a back-up."),
        "grid": ("The main grid", "New lines or new connections."),
    },
    question="Where does their electricity come from with the project?",
)

HYBRID = [
    energy(
        "electricity_generated",
        "Electricity generated",
        "MWh",
        question="Electricity that the mini-grids generate in a year, in all",
        help="From every source and for all users together: often 100 to 400 kWh for each connection.",
        plausible=(1, 5e6),
        typical=2000,
        means=Meaning.GENERATION,
    ),
    Quantity(
        "diesel_share",
        "Share from diesel",
        "%",
        question="What share of it comes from diesel?",
        help="From the design study or the operator's logs, often 5 to 40%.",
        measured=True,
        plausible=(1, 100),
        typical=20,
    ),
    Quantity(
        "hybrid_efficiency",
        "Efficiency of the mini-grid's generator",
        "%",
        help="Electricity out as a share of the diesel's energy in, usually 25 to 40%. See its data sheet.",
        default=published_efficiency("hybrid-generator"),
        valid=EFFICIENCY,
        plausible=(10, 50),
    ),
]

DELIVERED = energy(
    "electricity_delivered",
    "Electricity delivered",
    "MWh",
    question="Electricity that the new users take in a year, in all",
    help="At their meters, for all users together: often 200 to 1,000 kWh for each rural connection.",
    plausible=(1, 2e7),
    typical=2000,
)

CAPACITY = capacity(
    "All the panels or turbines added up, without any diesel generator. It does not change the result.", 1500
)


def old_fuel(framework: Framework) -> Fuel:
    return Fuel(framework, means=Meaning.BASELINE)


def pages(framework: Framework) -> list[Page]:
    fuel = old_fuel(framework)
    amount = fuel_burned(
        fuel,
        "Fuel replaced for each user",
        question="Fuel that one user no longer burns, in a year",
        help="Only what the electricity replaces. A home's kerosene lamps burn 2 to 6 L a month, or 25 to 70 L a year.",
        plausible=(0.05, 500),
        typical=2,
    )
    users = Rows(
        "users",
        "Who gets electricity",
        "Group",
        [
            *GROUP,
            *only(is_("before", "fuel"), fuel.choice(), amount, *fuel.properties()),
            *only(HAD_GENERATOR, GENERATED_BEFORE),
        ],
        help="One group is often enough. Add another for users who had another kind of energy, or much more of it.",
    )
    supply = [
        SUPPLY,
        *only(is_("supply", "hybrid"), *HYBRID, diesel_factor(framework)),
        *only(is_("supply", "grid"), DELIVERED, *GRID_AND_LOSS),
        *only(is_("supply", "renewable", "hybrid"), CAPACITY),
    ]
    return [
        Page("users", "The users", [users, *only(any_row(("users",), HAD_GENERATOR), *generator(framework))]),
        Page("supply", "The new supply", supply),
    ]


def _users_served(group: Scope) -> Term:
    return number_in_use(group, "count", "Users served")


def _from_generators(group: Scope) -> Term:
    return group.step("Electricity replaced", "MWh", _users_served(group) * group.electricity)


def _baseline_of(group: Scope, framework: Framework) -> Term:
    if group.before == "fuel":
        fuel = old_fuel(framework)
        each = fuel.energy(group, label="Energy in each user's fuel")
        replaced = group.step("Fuel replaced", "GJ", _users_served(group) * each)
        return fuel_emissions(group, fuel, GROUP_BASELINE, replaced)
    if group.before == "diesel-generator":
        emitted = generator_emissions(group, _from_generators(group))
        return group.step(GROUP_BASELINE, "tCO2e", emitted, GENERATOR_EQUATION[framework])
    return no_emissions(group, GROUP_BASELINE)


def _doubt_supply(x: Scope, name: str) -> None:
    """A supply that is too small leaves out project emissions, while the whole baseline is still counted."""
    replaced = total((_from_generators(group) for group in x.users if group.before == "diesel-generator"), "MWh")
    if exceeds(replaced, x[name]):
        message = _(
            "This is less than the {replaced} MWh that it replaces from generators. Check the unit, and that it is "
            "the total for all users."
        )
        x.warn(name, message.format(replaced=rounded(replaced.to("MWh"))))


def _project(x: Scope, framework: Framework) -> Term:
    if x.supply == "hybrid":
        _doubt_supply(x, "electricity_generated")
        from_diesel = x.step("Electricity from diesel", "MWh", x.electricity_generated * x.diesel_share)
        emitted = from_diesel / x.hybrid_efficiency * x.diesel_factor
        return x.step(PROJECT, "tCO2e", emitted, GENERATOR_EQUATION[framework])
    if x.supply == "grid":
        _doubt_supply(x, "electricity_delivered")
        return grid_emissions(x, framework, PROJECT, x.electricity_delivered)
    return no_emissions(x, PROJECT)


def _renewable_generation(x: Scope) -> Term | None:
    if x.supply != "hybrid":
        return None
    return x.step("Renewable electricity generated", "MWh", x.electricity_generated * (1 - x.diesel_share))


def compute(x: Scope, framework: Framework) -> Emissions:
    return Emissions(
        baseline=x.step(BASELINE, "tCO2e", total(_baseline_of(group, framework) for group in x.users)),
        project=_project(x, framework),
        capacity=x.get("capacity"),
        energy_generated=_renewable_generation(x),
        connections=x.step("Connections in use", "", total(map(_users_served, x.users))),
    )


TECHNOLOGY = Technology(
    name="energy-access",
    title="Mini-grids, home systems and new connections",
    results=("renewable", "fuel-switching"),
    covers="Solar lanterns, home systems, mini-grids and grid extension, for users who burned fuel or had no power.",
    excludes="Power sold to the main grid, and making or disposing of panels and batteries.",
    pages=pages,
    compute=compute,
    examples=[
        Example(
            "Solar mini-grids for villages that use kerosene lamps",
            "NGA",
            2024,
            {
                "users": [{"count": 28_300, "in_use": 85, "before": "fuel", "fuel": "kerosene", "fuel_amount": "50 L"}],
                "supply": "renewable",
                "capacity": "2.8 MW",
            },
        ),
        Example(
            "A solar and diesel mini-grid for homes and shops",
            "MMR",
            2024,
            {
                "users": [
                    {"count": 1800, "in_use": 90, "before": "fuel", "fuel": "kerosene", "fuel_amount": "40 L"},
                    {"count": 60, "in_use": 100, "before": "diesel-generator", "electricity": "2500 kWh"},
                ],
                "supply": "hybrid",
                "electricity_generated": "420 MWh",
                "diesel_share": 15,
            },
        ),
    ],
    typical_lifetime=15,
    notes=(
        "Users who would have had no energy have a baseline of zero. This is more cautious than both documents: "
        "CLEER (section 3.2) would give them the grid or a diesel generator, and ADB's guidelines (¶8) the technology "
        "that prevails in the country.",
    ),
)
