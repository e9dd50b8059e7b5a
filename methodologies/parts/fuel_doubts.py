"""Warnings about a fuel's amount and its own values. No one plausible range suits every fuel and every unit."""

from typing import NamedTuple

from methodologies.engine import Exact, Quantity, Scope, rounded
from methodologies.engine.batches import for_each
from methodologies.engine.ranges import ZeroOr, doubt
from methodologies.engine.unit_spelling import spelling_of
from methodologies.engine.units import with_unit
from methodologies.engine.words import _

NET_TO_GROSS = "net-to-gross"
USUAL_ENERGY = ZeroOr(0.01, 3e8)  # GJ a year.
# One fuel varies less than this many times, even between wet and dry, so a wider gap points to a slip in the unit.
WIDEST_GAP = 3
DENSEST_GAS = 10  # kg/m³
ANY_NCV_BY_VOLUME = (1, 60_000)  # MJ/m³, from the leanest gas to solid coal.
BILLED_GROSS = {"therm", "therms", "MMBtu"}
ONLY_FOR_GAS = {"Nm3", "kNm3", "MNm3", "scf", "Ccf", "Mcf", "Mscf", "MMcf", "MMscf", "Bcf", "Bscf"}


class Published(NamedTuple):
    """A fuel's figures in the table."""

    co2: float  # kgCO2/GJ
    ncv: float | None  # GJ/t
    density: float | None  # kg/m³

    def energy_in(self, unit: str) -> float | None:
        """The GJ in one "kg" or one "L"."""
        kilograms = 1 if unit == "kg" else (self.density or 0) / 1000
        return (self.ncv or 0) / 1000 * kilograms or None


def doubt_mass_or_volume(x: Scope, name: str, published: Published) -> None:
    """The plausible range of an amount is in energy, so here it is turned into the amount's own unit."""
    amount = x[name]
    unit = "kg" if amount.measures("kg") else "L"
    if unit == "L" and (published.density or 0) > DENSEST_GAS and _typed_symbols(x, name) & ONLY_FOR_GAS:
        x.warn(name, _("This unit is for gas, but the fuel's published density is that of a liquid. Enter its mass."))
    energy = published.energy_in(unit)
    if not energy or not amount.value:
        return
    in_each = energy * amount.to(unit) / amount.value
    low, high = (for_each(_to_one_digit, end / in_each) for end in _declared(x, name).plausible or USUAL_ENERGY)
    if message := doubt(amount.value, amount.unit_name, (low, high)):
        x.warn(name, message)


def _to_one_digit(number: float) -> float:
    return float(f"{number:.1g}")


def doubt_billed_energy(x: Scope, name: str, fuel: str) -> None:
    """For an amount in energy that is not said to be net or gross."""
    if _typed_symbols(x, name) & BILLED_GROSS and (x.tables.row(NET_TO_GROSS, fuel) or {}).get("is_gas") == "yes":
        x.warn(
            name,
            _(
                "Gas bills in therms or MMBtu give gross energy, but this is taken as net, which counts about 11% "
                "more. Say whether it is net or gross."
            ),
        )
    elif fuel in _fuels_given_as_gross(x.parent or x):
        message = _(
            "Another amount of this fuel is gross, but this one is taken as net, so the gap between the two bases "
            "counts in the result. Say whether it is net or gross."
        )
        x.warn(name, message)


def _fuels_given_as_gross(x: Scope) -> set[str]:
    return {
        scope[declared.name.removesuffix("_basis")]
        for scope, declared in x.questions()
        if declared.name.endswith("fuel_basis") and scope.peek(declared) == "gross"
    }


def doubt_ncv(x: Scope, name: str, published: Published) -> None:
    if x[name].measures("GJ/t"):
        _warn_if_far(x, name, "GJ/t", published.ncv)
    elif published.ncv and published.density:
        _warn_if_far(x, name, "MJ/m3", published.ncv * published.density)
    elif message := doubt(x[name].to("MJ/m3"), "MJ/m3", ANY_NCV_BY_VOLUME):
        x.warn(name, message)


def doubt_density(x: Scope, name: str, published: Published) -> None:
    """Diesel's 0.84 kg/L would pass as a gas's kg/m³."""
    _warn_if_far(x, name, "kg/m3", published.density)


def doubt_factor(x: Scope, name: str, published: Published, biogenic: bool) -> None:
    factor = x[name]
    if biogenic:
        message = _(
            "This fuel is biogenic, and your factor is used as it is. It should hold only the non-renewable share of "
            "the CO2, as no share is applied to it."
        )
        x.warn(name, message)
    elif factor.measures("kgCO2e/GJ"):
        _warn_if_meant_by_amount(x, name, published)
    else:
        unit = "kg" if factor.measures("kgCO2e/kg") else "L"
        if energy := published.energy_in(unit):
            in_own_unit = Exact(published.co2 * energy, f"kgCO2e/{unit}").to(factor.unit_name)
            _warn_if_far(x, name, factor.unit_name, in_own_unit)


def _warn_if_meant_by_amount(x: Scope, name: str, published: Published) -> None:
    """Per litre, kilogram or cubic metre of gas, every fuel's factor is a small part of its factor per GJ."""
    typed = x[name].value
    if 0 < typed < published.co2 / WIDEST_GAP:
        message = _(
            "{own} is far below this fuel's published {usual}. If it is per litre, kilogram or cubic metre, give that "
            "unit, such as kgCO2e/L."
        )
        x.warn(name, message.format(own=_show(typed, "kgCO2e/GJ"), usual=_show(published.co2, "kgCO2e/GJ")))


def _warn_if_far(x: Scope, name: str, unit: str, published: float | None) -> None:
    typed = x[name].to(unit)
    if published and not published / WIDEST_GAP <= typed <= published * WIDEST_GAP:
        message = _("{own} is far from this fuel's published {usual}. Check the unit.")
        x.warn(name, message.format(own=_show(typed, unit), usual=_show(published, unit)))


def _show(value: float, unit: str) -> str:
    return with_unit(rounded(value, digits=4), unit)


def _declared(x: Scope, name: str) -> Quantity:
    declared = x.in_force(name)
    assert isinstance(declared, Quantity)
    return declared


def _typed_symbols(x: Scope, name: str) -> set[str]:
    __, typed_unit = _declared(x, name).typed(x.entries[name])
    return {part.symbol for part in spelling_of(typed_unit).parts}
