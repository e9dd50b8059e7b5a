"""What a fuel emits for each unit of its energy, under each framework."""

from methodologies.engine import CLEER, Default, Framework, Quantity, Scope, Term
from methodologies.parts.warming import gwp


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
