"""What the methodologies for lamps, appliances, air conditioners and heat pumps have in common."""

from collections.abc import Mapping, Sequence

from methodologies.engine import POSITIVE, Default, FromTable, Meaning, Quantity, Scope, Term, total
from methodologies.engine.words import joined
from methodologies.parts.grid import grid_use

UNITS = Quantity(
    "units",
    "Number of units",
    help="How many of this kind were installed and in use in the year, from delivery or installation records.",
    plausible=(0, 5e7),
    typical=500,
)


class Grouped(FromTable):
    """A table whose names repeat, so that each is labelled with the group in its `column`."""

    def __init__(self, table: str, column: str, groups: Mapping[str, str]) -> None:
        super().__init__(table)
        self.column = column
        self.groups = groups

    def label(self, x: Scope, key: str) -> str | None:
        row = x.tables.row(self.tables[0], key)
        return joined(": ", [self.groups[row[self.column]], row["name"]]) if row else None

    def offered(self, x: Scope) -> Mapping[str, str]:
        rows = x.tables.rows(self.tables[0])
        order = list(self.groups)
        keys = sorted(rows, key=lambda key: order.index(rows[key][self.column]))
        return {key: self.label(x, key) or key for key in keys}


def power_ratings(noun: str, examples: tuple[str, str], most: float) -> list[Quantity]:
    """`examples` are of the old and the new equipment."""
    sides = (("baseline", "old", 60), ("action", "new", 9))
    return [
        Quantity(
            f"{side}_power",
            f"Power of one {age} {noun}",
            "W",
            help=f"From its label or data sheet: {example}.",
            units=("kW",),
            plausible=(0.5, most),
            typical=typical,
        )
        for (side, age, typical), example in zip(sides, examples, strict=True)
    ]


def cop(name: str, label: str, usual: str, typical: float, default: Default | None = None) -> Quantity:
    return Quantity(
        name,
        label,
        help=f"Heat moved per unit of electricity, from its data sheet: {usual}. Divide an EER in Btu/Wh by 3.412.",
        default=default,
        valid=POSITIVE,
        plausible=(0.8, 8),
        typical=typical,
    )


def thermal_capacity(label: str, help: str, most: float) -> Quantity:
    help = f"{help} One refrigeration ton (TR) is 12,000 Btu/h, or 3.5 kW."
    return Quantity(
        "capacity",
        label,
        "kW",
        help=help,
        units=("MW", "W", "TR", "Btu/h"),
        plausible=(0.5, most),
        typical=10,
        means=Meaning.CAPACITY,
    )


def summed(x: Scope, label: str, unit: str, terms: Sequence[Term]) -> Term:
    """A single term needs no line of its own."""
    return terms[0] if len(terms) == 1 else x.step(label, unit, total(terms, unit))


def grid_emissions(x: Scope, label: str, electricity: Term, reference: str) -> Term:
    return x.step(label, "tCO2e", grid_use(electricity, x.grid_factor, x.line_loss), reference)
