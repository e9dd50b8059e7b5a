"""The fuel that a gas engine or turbine burns for each kWh."""

from methodologies.engine import Default, Quantity, Range


def heat_rate(help: str, default: Default) -> Quantity:
    return Quantity(
        "heat_rate",
        "Heat rate",
        "Btu/kWh",
        help=help,
        units=("kJ/kWh", "MJ/kWh", "kcal/kWh"),
        default=default,
        valid=Range(low=3412),  # The energy in the kWh itself.
        plausible=(5000, 25_000),
    )
