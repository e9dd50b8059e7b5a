"""A plant's expected yearly generation, in the megawatt-hours of ADB and the IFIs."""

from dataclasses import replace

from methodologies.engine import Choice, Default, Inferred, Input, Meaning, Quantity, Rating, Scope, Term, is_, only
from methodologies.engine.ranges import ZeroOr
from methodologies.parts.country import capacity_factor

GENERATED = "electricity_generated"
BASES = {"generation": "Its yearly generation", "capacity": "Its capacity and load factor"}
LOAD_FACTOR = "Also called the load factor: about 20% for solar, 30% for wind, 50% for hydro and 85% for base load."

CAPACITY = Quantity(
    "capacity",
    "Installed capacity",
    "MW",
    help="The plant's rated net output, from the feasibility study. Most are 1 to 1,000 MW.",
    plausible=(0.001, 12_000),
    typical=50,
    means=Meaning.CAPACITY,
    rating=Rating.ELECTRIC,
)

MOST_MWH = 6e7


def megawatt_hours(
    name: str, label: str, help: str, typical: float = 200_000, default: Default | float | None = None
) -> Quantity:
    return Quantity(name, label, "MWh", help=help, default=default, plausible=(0, MOST_MWH), typical=typical)


def output() -> list[Input]:
    """`electricity_generated`, or a capacity and load factor, by a `basis` that has to be stated."""
    help = "In a typical year, net of own use, from the feasibility study. 50 MW at half load gives 219,000 MWh."
    basis, *rest = generation_inputs(GENERATED, "Electricity generated", help)
    return [replace(basis, default=None), *rest]


def generation(x: Scope) -> Term:
    return generation_of(x, GENERATED)


def generation_inputs(name: str, label: str, help: str) -> list[Input]:
    """A yearly generation, or in its place a capacity and load factor.

    Beside `existing_generation` these are `existing_basis`, `existing_capacity` and `existing_capacity_factor`.
    Beside `electricity_generated` they have no prefix.
    """
    prefix = _prefix(name)
    basis, capacity, load = (prefix + suffix for suffix in ("basis", "capacity", "capacity_factor"))
    plant = f"{prefix.removesuffix('_')} plant" if prefix else "plant"
    whose = f" of the {plant}" if prefix else ""
    own_output = [
        replace(megawatt_hours(name, label, help), plausible=ZeroOr(1, MOST_MWH), means=Meaning.GENERATION),
        replace(CAPACITY, name=capacity, label=CAPACITY.label + whose),
        replace(capacity_factor(None, LOAD_FACTOR), name=load, label=f"Capacity factor{whose}"),
    ]
    if prefix:  # Of two plants, neither is the one that a meaning speaks of.
        own_output = [replace(declared, means=None) for declared in own_output]
    generated, *estimating = own_output
    return [
        Choice(
            basis,
            f"What is known{whose}",
            BASES,
            question=f"What do you know about the {plant}'s output?",
            default=Inferred(
                f"`capacity` if only `{capacity}` is given, or else `generation`",
                lambda x: "capacity" if x.given(capacity) and not x.given(name) else "generation",
            ),
        ),
        *only(is_(basis, "generation"), generated),
        *only(is_(basis, "capacity"), *estimating),
    ]


def generation_of(x: Scope, name: str) -> Term:
    prefix = _prefix(name)
    if x[f"{prefix}basis"] == "generation":
        return x[name]
    generated = x[f"{prefix}capacity"] * x.tables.constant("operating-hours") * x[f"{prefix}capacity_factor"]
    return x.step(x.declared[name][0].label, "MWh", generated)


def generation_input(x: Scope, name: str) -> str:
    """The input on which to refuse or doubt a generation: itself, or the capacity that was given in its place."""
    return name if x[f"{_prefix(name)}basis"] == "generation" else f"{_prefix(name)}capacity"


def exceeds(one: Term, other: Term) -> bool:
    """By more than the rounding that comes of entering the same amount in two ways."""
    return (one - other).value > abs(one.value) * 1e-9


def _prefix(name: str) -> str:
    return "" if name == GENERATED else name.removesuffix("generation")
