"""The fuel that a gas engine or turbine burns for each kWh."""

from methodologies.engine import POSITIVE, Default, Quantity


def heat_rate(help: str, default: Default) -> Quantity:
    return Quantity(
        "heat_rate",
        "Heat rate",
        "Btu/kWh",
        help=help,
        units=("kJ/kWh", "MJ/kWh", "kcal/kWh"),
        default=default,
        valid=POSITIVE,
        plausible=(5000, 25_000),
    )
