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
)
from methodologies.engine.lookup import Row
from methodologies.engine.problems import Undecided
from methodologies.engine.words import Phrase, _, gettext_noop
from methodologies.parts.combustion import combustion_factor, fuel_factor, wood_fnrb
from methodologies.parts.fuel_doubts import (
    NET_TO_GROSS,
    USUAL_ENERGY,
    Published,
    doubt_billed_energy,
    doubt_density,
    doubt_factor,
    doubt_mass_or_volume,
    doubt_ncv,
)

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
FACTOR_UNITS = ("kgCO2e/L", "kgCO2e/m3", "kgCO2e/gal", "kgCO2e/kg", "tCO2e/t")
MEASURES = ("GJ", "t", "L")
BY_ENERGY = Phrase(gettext_noop("{factor}, by energy"))
IPCC = "IPCC 2006, volume 2"


def fuel_amount(name: str, label: str, help: str, default: Default | None = None, optional: bool = False) -> Quantity:
    return Quantity(
        name,
        label,
        "GJ",
        help=help,
        units=AMOUNT_UNITS,
        default=default,
        optional=optional,
        plausible=USUAL_ENERGY,
        typical=1000,
    )


def _measure_of_factor(factor: Term) -> str:
    return next(like for like in MEASURES if factor.measures(f"kgCO2e/{like}"))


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

    def inputs(self, question: str = "Which fuel?", emissions_only: bool = False) -> list[Input]:
        return [self.choice(question), self.amount(), *self.properties(emissions_only)]

    def choice(self, question: str = "Which fuel?") -> Choice:
        label = self.noun.capitalize()
        return Choice(self.name(), label, FUELS, question=question, check=self._check_amounts, means=self.means)

    def amount(
        self, help: str = "", default: Default | None = None, optional: bool = False, seasonal: bool = False
    ) -> Quantity:
        help = help or "Burned in the year, as a volume, a mass or an energy. Invoices and fuel logs have it."
        declared = fuel_amount(self.name("_amount"), f"Amount of {self.noun}", help, default, optional)
        return replace(declared, means=self.means, seasonal=seasonal)

    def properties(self, emissions_only: bool = False) -> list[Input]:
        """What turns an amount into energy and emissions, each asked for only where it is used.

        With `emissions_only`, an amount and an own factor that are both by mass, or both by volume, need nothing else.
        """
        basis = Choice(
            self.name("_basis"),
            f"Energy basis of {self.noun}",
            {"net": "Net (lower heating value)", "gross": "Gross (higher heating value)"},
            question="Is the fuel's energy net or gross?",
            help="Gas bills are usually gross, and energy statistics net. If you do not say, it is taken as net.",
            optional=True,
            when=Condition("the amount is given as an energy", self._is_typed_as_energy),
            check=self._check_basis,
        )
        return [*([] if self.by_volume else [basis]), *self.factor_inputs(emissions_only)]

    def factor_inputs(self, emissions_only: bool = False) -> list[Input]:
        biogenic = Condition("the fuel is biogenic", lambda x: self._row(x)["biogenic"] == "yes")
        needs_ncv = Condition(
            "a mass or a volume has to become an energy", lambda x: self._needs_ncv(x, emissions_only)
        )
        factor = fuel_factor(
            self.name("_factor"), self._factor_label, Default("the fuel's published factor", self._factor)
        )
        return [
            Quantity(
                self.name("_ncv"),
                f"Calorific value of {self.noun}",
                "GJ/t",
                help="Net (lower) value, by mass or volume: about 43 GJ/t for diesel. The supplier's analysis has it.",
                units=("MJ/kg", "TJ/t", "kcal/kg", "Btu/lb", "MJ/L", "MJ/m3", "Btu/ft3", "Btu/gal"),
                default=Default("the fuel's published value", self._ncv),
                when=needs_ncv,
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
                when=Condition(
                    "a volume has to become a mass, or the reverse", lambda x: self._needs_density(x, emissions_only)
                ),
                check=self._check_density,
                valid=POSITIVE,
                plausible=(0.4, 1600),
                typical=800,
            ),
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
            replace(
                factor,
                help="Per unit of net energy, mass or volume: about 74 kgCO2e/GJ or 2.7 kgCO2e/L for diesel.",
                units=(*factor.menu[1:], *FACTOR_UNITS),
                assumes_unit=True,
                check=self._check_factor,
            ),
        ]

    def factor(self, x: Scope) -> Term:
        """Per unit of net energy, however it was entered."""
        factor = x[self.name("_factor")]
        if factor.measures("kgCO2e/GJ"):
            return factor
        per_energy = factor / self._energy_per(x, _measure_of_factor(factor))
        return x.step(BY_ENERGY(factor=self._factor_label), "kgCO2e/GJ", per_energy)

    def has_energy(self, x: Scope) -> bool:
        """False only under `emissions_only`, where the amount is multiplied by an own factor as it is."""
        return x.get(self.name("_ncv")) is not None or self._measures(x) <= {"GJ"}

    def energy(self, x: Scope, amount: Term | None = None, label: str = "") -> Term:
        """The net energy."""
        amount = amount or x[self.name("_amount")]
        assert amount is not None
        label = label or f"Energy in {self.noun}"
        if amount.measures("GJ"):
            if x.get(self.name("_basis")) != "gross":
                return amount
            if not x.tables.row(NET_TO_GROSS, x[self.name()]):
                raise Undecided  # Another input's check is asking, and the basis is refused by its own.
            return x.step(label, "GJ", amount * x.tables.factor(NET_TO_GROSS, x[self.name()], "net_pct"), IPCC)
        energy = self._times_ncv(x, amount)
        if self.framework is CLEER:
            return x.step(label, "GJ", energy, "CLEER Table 139", ("fuel-units",))
        return x.step(label, "GJ", energy, "ADB ¶20")

    def emissions(self, x: Scope, amount: Term | None = None) -> Term:
        if not self.has_energy(x):
            return x[self.name("_amount")] * x[self.name("_factor")]
        return self.energy(x, amount) * self.factor(x)

    def _times_ncv(self, x: Scope, amount: Term) -> Term:
        ncv = x[self.name("_ncv")]
        if amount.measures("L") and ncv.measures("GJ/t"):
            amount = amount * x[self.name("_density")]
        elif amount.measures("t") and ncv.measures("GJ/L"):
            amount = amount / x[self.name("_density")]
        return amount * ncv

    def _energy_per(self, x: Scope, measure: str) -> Term:
        """The calorific value by mass ("t") or by volume ("L")."""
        ncv = x[self.name("_ncv")]
        if ncv.measures(f"GJ/{measure}"):
            return ncv
        density = x[self.name("_density")]
        return ncv * density if measure == "L" else ncv / density

    @property
    def _factor_label(self) -> str:
        return f"Emission factor of {self.noun}"

    def _row(self, x: Scope) -> Row:
        return x.tables.rows("fuels")[x[self.name()]]

    def _amounts(self, x: Scope) -> dict[str, Term]:
        """Those that were typed, by name."""
        names = [name for name in (self.name("_amount"), *self.other_amounts) if x.given(name)]
        return {name: amount for name in names if (amount := x.get(name))}

    def _is_typed_as_energy(self, x: Scope) -> bool:
        return any(amount.measures("GJ") for amount in self._amounts(x).values())

    def _measures(self, x: Scope) -> set[str]:
        """What its amounts are given as, and its own factor per: "GJ" for energy, "t" for mass and "L" for volume."""
        amounts = [x.get(name) for name in (self.name("_amount"), *self.other_amounts)]
        found = {like for like in MEASURES for amount in amounts if amount and amount.measures(like)}
        if x.given(self.name("_factor")):
            found.add(_measure_of_factor(x[self.name("_factor")]))
        return found | {"L"} if self.by_volume else found

    def _needs_ncv(self, x: Scope, emissions_only: bool) -> bool:
        found = self._measures(x)
        if emissions_only and len(found) == 1 and x.given(self.name("_factor")):
            return False
        return bool(found - {"GJ"})

    def _needs_density(self, x: Scope, emissions_only: bool) -> bool:
        own_ncv = x.get(self.name("_ncv")) if x.given(self.name("_ncv")) else None
        other_measure = "t" if own_ncv is not None and own_ncv.measures("GJ/L") else "L"
        return other_measure in self._measures(x) and self._needs_ncv(x, emissions_only)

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

    def _published(self, x: Scope) -> Published:
        row = self._row(x)
        return Published(row["co2_g_per_gj"] / 1000, row.get("ncv_gj_per_t"), row.get(self._density_column(x)))

    def _check_amounts(self, x: Scope) -> None:
        for name, amount in self._amounts(x).items():
            if not amount.measures("GJ"):
                doubt_mass_or_volume(x, name, self._published(x))
            elif not x.given(self.name("_basis")):
                doubt_billed_energy(x, name, x[self.name()])

    def _check_basis(self, x: Scope) -> None:
        if x[self.name("_basis")] == "gross" and not x.tables.row(NET_TO_GROSS, x[self.name()]):
            x.refuse(
                self.name("_basis"),
                _(
                    "Gross energy cannot be made net for this fuel: for solid biomass and wastes, the gap depends on "
                    "how wet they are. Enter the net energy or the mass."
                ),
            )

    def _check_ncv(self, x: Scope) -> None:
        if x.given(self.name("_ncv")):
            doubt_ncv(x, self.name("_ncv"), self._published(x))

    def _check_density(self, x: Scope) -> None:
        if x.given(self.name("_density")):
            doubt_density(x, self.name("_density"), self._published(x))

    def _check_factor(self, x: Scope) -> None:
        if x.given(self.name("_factor")):
            doubt_factor(x, self.name("_factor"), self._published(x), self._row(x)["biogenic"] == "yes")

    def _fnrb(self, x: Scope) -> Term:
        return wood_fnrb(x) if x[self.name()] in FROM_FORESTS else x.tables.constant("biogenic-fnrb")

    def _factor(self, x: Scope) -> Term:
        return combustion_factor(x, x[self.name()], self.framework, self._factor_label, x.get(self.name("_fnrb")))
