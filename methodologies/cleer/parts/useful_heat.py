"""The heat that a plant delivers, known as an energy or as a mass of steam."""

from methodologies.engine import POSITIVE, Condition, Quantity, Scope, Term
from methodologies.engine.ranges import ZeroOr

AS_STEAM = Condition(
    "the heat is given as a mass of steam", lambda x: bool((heat := x.get("heat_delivered")) and heat.measures("t"))
)

HEAT_DELIVERED = Quantity(
    "heat_delivered",
    "Heat put to use",
    "GJ",
    help="In the reporting year, as an energy or as tonnes of steam. Leave out heat that is dumped, or that only "
    "keeps the plant itself running.",
    units=("MWh", "kWh", "MJ", "TJ", "MMBtu", "t"),
    plausible=ZeroOr(1, 1e8),
    typical=1000,
)

STEAM_HEAT = Quantity(
    "steam_heat",
    "Heat in the steam",
    "GJ/t",
    help="What the process takes from it: about 2.2 GJ/t if the condensate returns hot, and 2.6 if it is lost.",
    units=("MJ/kg", "kJ/kg", "kcal/kg", "Btu/lb"),
    when=AS_STEAM,
    valid=POSITIVE,
    plausible=(1.5, 3.6),
    typical=2.2,
)


def heat_delivered(x: Scope) -> Term:
    if not AS_STEAM.holds(x):
        return x.heat_delivered
    return x.step("Heat from the steam", "GJ", x.heat_delivered * x.steam_heat)
