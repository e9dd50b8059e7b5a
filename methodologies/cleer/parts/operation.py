"""How much of the reporting year a system was in service, and what its capacity gives in that time."""

from methodologies.engine import DAYS, HOURS, Input, Quantity, Scope, Term, constant
from methodologies.engine.ranges import WIDE_GAP
from methodologies.parts.country import capacity_factor, country_default

OPERATING_DAYS = Quantity(
    "operating_days",
    "Operating days",
    "day",
    measured=True,
    help="Fewer than a full year if it started, stopped or was out of service during the year.",
    default=constant("operating-days"),
    valid=DAYS,
    plausible=(1, 366),
    widest_gap=WIDE_GAP,
)

OPERATING_HOURS = Quantity(
    "operating_hours",
    "Operating hours",
    "h",
    measured=True,
    help="A full year has 8,760. Use fewer if it started or stopped in the year: a capacity factor covers usual pauses.",
    default=constant("operating-hours"),
    valid=HOURS,
    plausible=(100, 8784),
    widest_gap=WIDE_GAP,
)


def utilisation(column: str, help: str, plausible: tuple[float, float]) -> list[Input]:
    """`column` holds the technology's capacity factors in the tables of countries and regions."""
    return [capacity_factor(country_default("capacity_factor", column), help, plausible), OPERATING_HOURS]


def yearly_output(x: Scope, capacity: Term) -> Term:
    return capacity * x.capacity_factor * x.operating_hours
