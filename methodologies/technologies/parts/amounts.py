"""Amounts that need their unit, because a bare number is kWh under CLEER and MWh under ADB."""

from dataclasses import replace

from methodologies.engine import Meaning, Quantity, Rating
from methodologies.parts.fuel import Fuel


def energy(
    name: str,
    label: str,
    unit: str,
    *,
    help: str,
    plausible: tuple[float, float],
    typical: float,
    question: str = "",
    seasonal: bool = False,
    means: Meaning | None = None,
) -> Quantity:
    """A year's electricity or heat. The wizard offers `unit` first, and `plausible` and `typical` are in it."""
    return Quantity(
        name,
        label,
        unit,
        question=question,
        help=help,
        plausible=plausible,
        typical=typical,
        seasonal=seasonal,
        means=means,
        needs_unit=True,
    )


def fuel_burned(
    fuel: Fuel,
    label: str,
    *,
    help: str,
    plausible: tuple[float, float],
    typical: float,
    question: str = "",
    seasonal: bool = False,
) -> Quantity:
    """A year's amount of `fuel`. `plausible` and `typical` are in GJ, whatever unit is typed."""
    amount = fuel.amount(help, seasonal=seasonal)
    return replace(amount, label=label, question=question, plausible=plausible, typical=typical, needs_unit=True)


def capacity(help: str, typical: float, rating: Rating = Rating.ELECTRIC) -> Quantity:
    """It is only reported beside the tonnes. `typical` is in kW."""
    return Quantity(
        "capacity",
        "Installed capacity",
        "kW",
        help=help,
        optional=True,
        plausible=(0.01, 5e6),
        typical=typical,
        means=Meaning.CAPACITY,
        rating=rating,
        needs_unit=True,
    )
