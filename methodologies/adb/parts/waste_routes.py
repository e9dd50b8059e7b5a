"""A route that waste can take: what is asked about it, and what it emits or avoids alike in every year."""

from dataclasses import replace

from methodologies.adb.parts.waste_flows import Flow, check_routes
from methodologies.adb.parts.waste_landfill import LANDFILL
from methodologies.adb.parts.waste_mix import TYPES, analysis_of, mass, noun, property_of
from methodologies.engine import (
    ADB,
    Choice,
    Condition,
    Default,
    Exact,
    FromTable,
    Input,
    Quantity,
    Rows,
    Scope,
    Term,
    is_,
    only,
    rounded,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import Phrase, _, gettext_noop, lower_case
from methodologies.parts.fuel import Fuel
from methodologies.parts.grid import grid_use

TREATMENTS = "waste-treatment"
CO2_PER_CARBON = Exact(44 / 12, "tCO2e/t", "44/12")
DIESEL = Fuel(ADB, "diesel_", "diesel", by_volume=True)
ROUTES = FromTable(TREATMENTS, fixed={"landfill": "Landfill or dump", "recycling": "Recycling"})
TREATED = ~is_("route", "landfill", "recycling")
BURNS = Condition(
    "the route burns waste", lambda x: bool((x.tables.row(TREATMENTS, x.route) or {}).get("carbon_oxidised_pct"))
)
MOST_MWH_PER_TONNE = 4  # Pure plastics hold about 10 MWh a tonne, and the best plants make a third of it electricity.

LANDFILL_OF = Phrase(gettext_noop("Landfill ({site})"))
FOSSIL_CARBON = Phrase(gettext_noop("Fossil carbon in {waste}"))


def _treatment_factor(name: str, label: str, column: str, help: str, most: float, unit: str = "g/t") -> Quantity:
    default = Default("the treatment's published figure", lambda x: x.tables.factor(TREATMENTS, x.route, column))
    least = 1 if unit == "%" else 0  # A share below 1% is probably a fraction.
    return Quantity(name, label, unit, help=help, default=default, plausible=(least, most))


def _yearly(name: str, label: str, unit: str, help: str, most: float) -> Quantity:
    return Quantity(name, label, unit, help=help, default=0, plausible=(0, most), typical=1000)


ROUTE = Choice("route", "Route", ROUTES, question="Where does the waste go?")
DETAILS: list[Input] = [
    Choice(
        "stream",
        "Waste stream",
        FromTable(TYPES, fixed={"all": "All waste", "organic": "Organic (food and garden)"}),
        question="Which waste goes this way?",
        default="all",
    ),
    Quantity(
        "share",
        "Share taken",
        "%",
        help="Of what the routes above have left of that waste. The last route usually takes 100%.",
        default=100,
        plausible=(1, 100),
    ),
    *only(is_("route", "landfill"), *LANDFILL),
    Quantity(
        "saving_factor",
        "Saving from recycling",
        "tCO2e/t",
        help="Per tonne recycled, against new material: about 1 for plastics. Studies differ widely, so use a local one.",
        when=is_("route", "recycling"),
        plausible=ZeroOr(0.02, 15),
        typical=1,
    ),
    *only(
        TREATED,
        _treatment_factor(
            "ch4_factor", "Methane per wet tonne", "ch4_g_per_t_wet", "4,000 g/t for compost; near 0 in a furnace.", 2e4
        ),
        _treatment_factor(
            "n2o_factor", "Nitrous oxide per wet tonne", "n2o_g_per_t_wet", "240 g/t for compost; 50 in a furnace.", 1e3
        ),
    ),
    *only(
        BURNS,
        _treatment_factor(
            "n2o_dry_factor", "Nitrous oxide per dry tonne", "n2o_g_per_t_dry", "150 g/t for open burning.", 1e3
        ),
        _treatment_factor(
            "carbon_oxidised", "Carbon oxidised", "carbon_oxidised_pct", "All in a furnace; 58% in the open.", 100, "%"
        ),
    ),
    _yearly(
        "electricity_exported",
        "Electricity exported",
        "MWh",
        "To the grid in a year. An incinerator exports 0.3 to 0.6 MWh for each tonne.",
        3e6,
    ),
    _yearly("electricity_used", "Electricity used", "MWh", "From the grid in a year, often 0.01 MWh a tonne.", 5e5),
    replace(
        _yearly(
            "diesel_used", "Diesel used", "L", "For collection and on site in a year, often 2 to 6 L a tonne.", 5e7
        ),
        units=("m3", "gal"),
    ),
]


def routes(side: str, help: str) -> Rows:
    name = f"{side}_routes"
    return Rows(
        name,
        f"{side.capitalize()} routes",
        f"{side.capitalize()} route",
        [replace(ROUTE, asks_reason=side == "baseline"), *DETAILS],
        help=f"{help} Routes apply in order, and together must take all of the waste.",
        check=lambda x: check_routes(x, name),
    )


def route_name(row: Scope) -> str:
    if row.route == "landfill":
        return LANDFILL_OF(site=lower_case(row.tables.rows("landfill-sites")[row.site_type]["name"]))
    return ROUTES.label(row, row.route) or row.route


def _tonnes(x: Scope, flow: Flow) -> Term:
    return flow.row.step("Waste taken", "t", flow.of({kind: mass(x, kind) for kind in flow.kinds}))


def _treatment(x: Scope, flow: Flow) -> list[Term]:
    row = flow.row
    wet = _tonnes(x, flow)
    burns = BURNS.holds(flow.row)
    reference = f"IPCC 2006, vol. 5, ch. {5 if burns else 4}"
    n2o = wet * row.n2o_factor
    co2 = []
    if burns:
        dry = {kind: mass(x, kind) * property_of(x, kind, "dry_matter") for kind in flow.kinds}
        fossil: dict[str, Term] = {}
        for kind in flow.kinds:
            carbon = property_of(x, kind, "carbon")
            share = property_of(x, kind, "fossil_share")
            if (carbon.value and share.value) or analysis_of(x, kind):
                fossil[kind] = x.step(FOSSIL_CARBON(waste=noun(x, kind)), "t", dry[kind] * carbon * share, reference)
        co2 = [row.step("Fossil CO2", "tCO2e", flow.of(fossil) * row.carbon_oxidised * CO2_PER_CARBON, reference)]
        n2o += row.step("Dry matter burned", "t", flow.of(dry), reference) * row.n2o_dry_factor
    return [
        *co2,
        row.step("Methane emitted", "tCO2e", wet * row.ch4_factor * x.gwp, reference),
        row.step("Nitrous oxide emitted", "tCO2e", n2o * x.n2o_gwp, reference),
    ]


def _entered(row: Scope, name: str) -> Term | None:
    """A yearly total, unless it was left at its default of none."""
    amount: Term = row[name]
    return amount if row.given(name) else None


def exported(flow: Flow) -> Term | None:
    return _entered(flow.row, "electricity_exported")


def emitted(x: Scope, flow: Flow) -> list[Term]:
    """All but a landfill's methane, which changes from year to year."""
    row = flow.row
    terms = _treatment(x, flow) if TREATED.holds(row) else []
    if electricity := _entered(row, "electricity_used"):
        used = grid_use(electricity, x.grid_factor, x.line_loss)
        terms.append(row.step("Emissions from electricity", "tCO2e", used, "ADB Eq. 3"))
    if diesel := _entered(row, "diesel_used"):
        terms.append(row.step("Emissions from diesel", "tCO2e", DIESEL.emissions(row, diesel), "ADB Eq. 2"))
    return terms


def avoided(x: Scope, flow: Flow) -> list[Term]:
    """What would be emitted elsewhere without this route, and so counts in the other scenario."""
    row = flow.row
    terms: list[Term] = []
    if row.route == "recycling":
        terms.append(row.step("New material displaced", "tCO2e", _tonnes(x, flow) * row.saving_factor))
    if electricity := exported(flow):
        terms.append(row.step("Grid electricity displaced", "tCO2e", electricity * x.grid_factor, "ADB ¶24"))
        most = x.waste_amount.to("t") * MOST_MWH_PER_TONNE
        if electricity.to("MWh") > most:
            row.warn(
                "electricity_exported",
                _("All of a year's waste could give {most} MWh at most. Check both amounts and their units.").format(
                    most=rounded(most)
                ),
            )
    return terms
