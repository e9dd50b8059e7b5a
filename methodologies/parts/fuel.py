"""Burning a fuel: from an amount in any unit to its energy, and from that to emissions."""

from dataclasses import dataclass, replace

from methodologies.engine import (
    CLEER,
    POSITIVE,
    Choice,
    Condition,
    Default,
    Framework,
    FromTable,
    Input,
    Meaning,
    Quantity,
    Scope,
    Term,
    given,
    rounded,
)
from methodologies.engine.lookup import Row
from methodologies.engine.units import with_unit
from methodologies.engine.words import _

AMOUNT_UNITS = ("L", "m3", "gal", "bbl", "ft3", "Ccf", "kg", "t", "lb", "MJ", "TJ", "kWh", "MMBtu", "therm", "toe")
COMMON_FUELS = (
    "diesel",
    "natural-gas",
    "lpg",
    "kerosene",
    "gasoline",
    "residual-fuel-oil",
    "bituminous-coal",
    "sub-bituminous-coal",
    "lignite",
    "wood",
    "charcoal",
)
FUELS = FromTable("fuels", first=COMMON_FUELS)
DENSITIES = ("density_cleer_kg_per_m3", "density_adb_kg_per_m3")
FROM_FORESTS = ("wood", "charcoal")
# One fuel varies less than this many times, even between wet and dry, so a wider gap points to a slip in the unit.
WIDEST_GAP = 3


def gwp(x: Scope, gas: str) -> Term:
    return x.tables.factor("gwp", gas, "gwp", f"GWP of {'methane' if gas == 'ch4' else 'nitrous oxide'}")


METHANE_GWP = Quantity(
    "gwp",
    "GWP of methane",
    "tCO2e/t",
    help="Its global warming potential over 100 years: 25 to 30, by the IPCC report followed.",
    default=Default("the GWP of methane", lambda x: gwp(x, "ch4")),
    plausible=(20, 36),
)

N2O_GWP = Quantity(
    "n2o_gwp",
    "GWP of nitrous oxide",
    "tCO2e/t",
    help="Its global warming potential over 100 years: 265 to 298, by the IPCC report followed.",
    default=Default("the GWP of nitrous oxide", lambda x: gwp(x, "n2o")),
    plausible=(250, 320),
)


def wood_fnrb(x: Scope) -> Term:
    return x.tables.factor("fnrb", x.country, "fnrb_pct")


def combustion_factor(x: Scope, fuel: str, framework: Framework, label: str, fnrb: Term | None = None) -> Term:
    """A fuel's emissions per unit of energy. CLEER counts three gases; ADB and IFI count CO2 alone."""
    co2: Term = x.tables.factor("fuels", fuel, "co2_g_per_gj")
    errata: tuple[str, ...] = ()
    if fnrb is not None:
        co2 = co2 * fnrb
        errata = ("biogenic",)
    if framework is not CLEER:
        return co2 if fnrb is None else x.step(label, "kgCO2e/GJ", co2, "ADB Appendix B", errata)
    ch4, n2o = (x.tables.factor("fuels", fuel, f"{gas}_g_per_gj") * gwp(x, gas) for gas in ("ch4", "n2o"))
    return x.step(label, "kgCO2e/GJ", co2 + ch4 + n2o, "CLEER Table 116", ("fuel-co2e", *errata))


def fuel_factor(name: str, label: str, default: Default) -> Quantity:
    return Quantity(
        name,
        label,
        "kgCO2e/GJ",
        help="Per unit of net energy: about 56 for natural gas, 74 for diesel and 95 for coal. Used just as entered.",
        default=default,
        plausible=(1, 300),
    )


def fuel_amount(name: str, label: str, help: str, default: Default | None = None, optional: bool = False) -> Quantity:
    return Quantity(
        name,
        label,
        "GJ",
        help=help,
        units=AMOUNT_UNITS,
        default=default,
        optional=optional,
        plausible=(0, 3e8),
        typical=1000,
    )


def _warn_if_far_from_published(x: Scope, name: str, unit: str, published: float | None) -> None:
    """No one plausible range suits gases and liquids alike: diesel's 0.84 kg/L would pass as a gas's kg/m³."""
    typed = x[name].to(unit)
    if published and not published / WIDEST_GAP <= typed <= published * WIDEST_GAP:
        own, usual = (with_unit(rounded(value, digits=4), unit) for value in (typed, published))
        x.warn(name, _("{own} is far from this fuel's published {usual}. Check the unit.").format(own=own, usual=usual))


@dataclass(frozen=True)
class Fuel:
    """The inputs `<prefix>fuel`, `<prefix>fuel_amount` and so on, and their arithmetic."""

    framework: Framework
    prefix: str = ""
    noun: str = "fuel"  # As in "Amount of baseline fuel".
    other_amounts: tuple[str, ...] = ()  # Further inputs that are amounts of this fuel.
    by_volume: bool = False  # Its amount is worked out, as a volume.
    means: Meaning | None = None  # Of the choice of fuel and of its amount.

    def name(self, suffix: str = "") -> str:
        return f"{self.prefix}fuel{suffix}"

    def inputs(self, question: str = "Which fuel?") -> list[Input]:
        return [self.choice(question), self.amount(), *self.properties()]

    def choice(self, question: str = "Which fuel?") -> Choice:
        return Choice(self.name(), self.noun.capitalize(), FUELS, question=question, means=self.means)

    def amount(self, help: str = "", default: Default | None = None, optional: bool = False) -> Quantity:
        help = help or "Burned in the year, as a volume, a mass or an energy. Invoices and fuel logs have it."
        declared = fuel_amount(self.name("_amount"), f"Amount of {self.noun}", help, default, optional)
        return replace(declared, means=self.means)

    def properties(self) -> list[Input]:
        """The defaults that turn an amount into energy and emissions, each asked for only where it is used."""
        return [
            Quantity(
                self.name("_ncv"),
                f"Calorific value of {self.noun}",
                "GJ/t",
                help="Net (lower) value, by mass or volume: about 43 GJ/t for diesel. The supplier's analysis has it.",
                units=("MJ/kg", "TJ/t", "kcal/kg", "Btu/lb", "MJ/L", "MJ/m3", "Btu/ft3", "Btu/gal"),
                default=Default("the fuel's published value", self._ncv),
                when=Condition("the amount is a mass or a volume", lambda x: bool(self._measures(x) - {"GJ"})),
                check=self._check_ncv,
                valid=POSITIVE,
                plausible=(2, 60),
                typical=20,
            ),
            Quantity(
                self.name("_density"),
                f"Density of {self.noun}",
                "kg/m3",
                help="About 840 kg/m³ for diesel and 0.7 to 0.8 for natural gas. The supplier's data sheet has it.",
                default=Default("the fuel's published density", self._density),
                when=Condition("a volume has to become a mass, or the reverse", self._needs_density),
                check=self._check_density,
                valid=POSITIVE,
                plausible=(0.4, 1600),
                typical=800,
            ),
            *self.factor_inputs(),
        ]

    def factor_inputs(self) -> list[Input]:
        biogenic = Condition("the fuel is biogenic", lambda x: self._row(x)["biogenic"] == "yes")
        return [
            Quantity(
                self.name("_fnrb"),
                f"Non-renewable share of {self.noun}",
                "%",
                help="The part that does not grow back (fNRB), often 5 to 50% for wood. Only its CO2 counts.",
                default=Default("the country's share for wood and charcoal, and none for other fuels", self._fnrb),
                when=biogenic & ~given(self.name("_factor")),
                plausible=(1, 100),
                typical=30,
            ),
            fuel_factor(self.name("_factor"), self._factor_label, Default("the fuel's published factor", self._factor)),
        ]

    def factor(self, x: Scope) -> Term:
        return x[self.name("_factor")]

    def energy(self, x: Scope, amount: Term | None = None, label: str = "") -> Term:
        amount = amount or x[self.name("_amount")]
        assert amount is not None
        if amount.measures("GJ"):
            return amount
        ncv = x[self.name("_ncv")]
        if amount.measures("L") and ncv.measures("GJ/t"):
            amount = amount * x[self.name("_density")]
        elif amount.measures("t") and ncv.measures("GJ/L"):
            amount = amount / x[self.name("_density")]
        label = label or f"Energy in {self.noun}"
        if self.framework is CLEER:
            return x.step(label, "GJ", amount * ncv, "CLEER Table 139", ("fuel-units",))
        return x.step(label, "GJ", amount * ncv, "ADB ¶20")

    def emissions(self, x: Scope, amount: Term | None = None) -> Term:
        return self.energy(x, amount) * self.factor(x)

    @property
    def _factor_label(self) -> str:
        return f"Emission factor of {self.noun}"

    def _row(self, x: Scope) -> Row:
        return x.tables.rows("fuels")[x[self.name()]]

    def _measures(self, x: Scope) -> set[str]:
        """What this fuel's amounts are given as: "GJ" for an energy, "t" for a mass and "L" for a volume."""
        amounts = [x.get(name) for name in (self.name("_amount"), *self.other_amounts)]
        found = {like for like in ("GJ", "t", "L") for amount in amounts if amount and amount.measures(like)}
        return found | {"L"} if self.by_volume else found

    def _needs_density(self, x: Scope) -> bool:
        own_ncv = x.get(self.name("_ncv")) if x.given(self.name("_ncv")) else None
        if own_ncv is not None and own_ncv.measures("GJ/L"):
            return "t" in self._measures(x)
        return "L" in self._measures(x)

    def _ncv(self, x: Scope) -> Term:
        fuel = x[self.name()]
        misprinted = fuel == "blast-furnace-gas" and self.framework is not CLEER
        return x.tables.factor("fuels", fuel, "ncv_gj_per_t", errata=("blast-furnace-gas",) if misprinted else ())

    def _density(self, x: Scope) -> Term:
        fuel = x[self.name()]
        column = self._density_column(x)
        corrected = (fuel, column) == ("natural-gas", DENSITIES[0])
        return x.tables.factor("fuels", fuel, column, errata=("gas-volume",) if corrected else ())

    def _density_column(self, x: Scope) -> str:
        own, other = DENSITIES if self.framework is CLEER else reversed(DENSITIES)
        row = self._row(x)
        return other if row.get(own) is None and row.get(other) is not None else own

    def _check_ncv(self, x: Scope) -> None:
        name = self.name("_ncv")
        if not x.given(name):
            return
        row = self._row(x)
        ncv = row.get("ncv_gj_per_t")
        density = row.get(self._density_column(x))
        if x[name].measures("GJ/t"):
            _warn_if_far_from_published(x, name, "GJ/t", ncv)
        elif ncv and density:
            _warn_if_far_from_published(x, name, "MJ/m3", ncv * density)

    def _check_density(self, x: Scope) -> None:
        name = self.name("_density")
        if x.given(name):
            _warn_if_far_from_published(x, name, "kg/m3", self._row(x).get(self._density_column(x)))

    def _fnrb(self, x: Scope) -> Term:
        return wood_fnrb(x) if x[self.name()] in FROM_FORESTS else x.tables.constant("biogenic-fnrb")

    def _factor(self, x: Scope) -> Term:
        return combustion_factor(x, x[self.name()], self.framework, self._factor_label, x.get(self.name("_fnrb")))
