"""The global warming potentials of methane and nitrous oxide."""

from methodologies.engine import Default, Quantity, Scope, Term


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
