"""Methane from landfills, by the first-order decay of the 2006 IPCC Guidelines (volume 5, chapter 3)."""

from collections.abc import Mapping, Sequence

from methodologies.adb.parts.waste_flows import Flow
from methodologies.adb.parts.waste_mix import analysis_of, mass, noun, property_of, shares
from methodologies.engine import (
    Choice,
    Default,
    Exact,
    FromTable,
    Input,
    Quantity,
    Scope,
    Term,
    constant,
    exp,
    larger,
)
from methodologies.engine.words import Phrase, gettext_noop

REFERENCE = "IPCC 2006, vol. 5, ch. 3"
METHANE_PER_CARBON = Exact(16 / 12, "", "16/12")
YEAR = Exact(1, "year")
NO_DECAY = 1e-9  # Below this rate the mean of the years is 0 ÷ 0 in floating point.

LANDFILL: list[Input] = [
    Choice(
        "site_type",
        "Type of site",
        FromTable("landfill-sites"),
        help="A managed site compacts or covers its waste. An unmanaged one is deep from 5 m, or if waterlogged.",
    ),
    Quantity(
        "gas_capture",
        "Gas captured",
        "%",
        help="The share of the methane that is collected and burned: none without wells, often 40 to 75% with them.",
        default=0,
        plausible=(1, 90),
    ),
    Quantity(
        "oxidation",
        "Methane oxidised in the cover",
        "%",
        help="10% for a managed site that is covered with soil or compost, and otherwise none.",
        default=0,
        plausible=(1, 40),
    ),
    Quantity(
        "mcf",
        "Methane correction factor",
        "%",
        help="How much of the decay is without air (MCF): from 40% in a shallow dump to 100% in a managed landfill.",
        default=Default("the site type's figure", lambda x: x.tables.factor("landfill-sites", x.site_type, "mcf_pct")),
        plausible=(5, 100),
    ),
    Quantity(
        "docf",
        "Share of degradable carbon that decays",
        "%",
        help="Known as DOCf, and usually 50%. The rest stays buried.",
        default=constant("landfill-docf"),
        plausible=(5, 90),
    ),
]

METHANE_FRACTION = Quantity(
    "methane_fraction",
    "Methane in landfill gas",
    "%",
    help="By volume, as the gas forms: close to 50% at most sites.",
    default=constant("landfill-methane-fraction"),
    plausible=(30, 70),
)

PRIOR_YEARS = Quantity(
    "prior_years",
    "Years of earlier dumping",
    "year",
    question="For how many years has the site already taken this waste?",
    help="Waste that is already buried gives off methane with and without the project. None for a new site.",
    default=0,
    plausible=(0, 80),
    typical=10,
)

OLD_WASTE_CAPTURE = Quantity(
    "old_waste_capture",
    "Gas captured from old waste with the project",
    "%",
    help="Often 40 to 75% if the project sinks wells in the old waste. Left empty, it is the same as without it.",
    optional=True,
    plausible=(1, 90),
    typical=50,
)

UNDECAYED = Phrase(gettext_noop("Mean undecayed share of {waste}"))
DEGRADABLE = Phrase(gettext_noop("Degradable carbon in {waste}"))
DECAYING_OLD = Phrase(gettext_noop("Carbon in decaying old {waste}"))
DECAYING = Phrase(gettext_noop("Carbon in decaying {waste}"))


def _undecayed(x: Scope, kind: str, year: int | None) -> Term:
    """e^(−k(n − 1)) for year n. Every year's methane is linear in this, so its mean gives the mean year's."""
    rate = property_of(x, kind, "decay_rate")
    if year is not None:
        return exp(-rate * Exact(year - 1, "year"))
    if rate.value < NO_DECAY:
        # This is 1 for no decay. Written so, it holds for any rate that is typed into the workbook later.
        least = larger(rate, Exact(NO_DECAY, "t/t/year"))
        mean = 1 - (1 - _mean_undecayed(least, x.years)) * (rate / least)
    else:
        mean = _mean_undecayed(rate, x.years)
    return x.step(UNDECAYED(waste=noun(x, kind)), "%", mean, REFERENCE)


def _mean_undecayed(rate: Term, years: Term) -> Term:
    return (1 - exp(-rate * years)) / (1 - exp(-rate * YEAR)) * YEAR / years


def _decaying_carbon(x: Scope, year: int | None) -> tuple[dict[str, Term], dict[str, Term]]:
    """For each type, were all of it landfilled: the carbon that decays in new waste, and in old."""
    new: dict[str, Term] = {}
    old: dict[str, Term] = {}
    for kind in shares(x):
        content = property_of(x, kind, "degradable_carbon")
        name = noun(x, kind)
        if not content.value and not analysis_of(x, kind):
            continue
        carbon = mass(x, kind) * content
        if x.accounting == "commitment":
            new[kind] = x.step(DEGRADABLE(waste=name), "t", carbon, REFERENCE)
            continue
        undecayed = _undecayed(x, kind, year)
        new[kind] = x.step(DECAYING(waste=name), "t", carbon * (1 - undecayed), REFERENCE)
        if _has_old_waste(x):
            built_up = 1 - exp(-property_of(x, kind, "decay_rate") * x.prior_years)
            old[kind] = x.step(DECAYING_OLD(waste=name), "t", carbon * built_up * undecayed, REFERENCE)
    return new, old


def _has_old_waste(x: Scope) -> bool:
    return bool(x.get("prior_years")) and x.given("prior_years")


def _made(flow: Flow, carbon: Mapping[str, Term], label: str) -> Term:
    row = flow.row
    methane = flow.of(carbon) * row.docf * row.mcf * row.methane_fraction * METHANE_PER_CARBON
    return row.step(label, "t", methane, REFERENCE)


def _emitted(row: Scope, made: Term, capture: Term, label: str) -> Term:
    return row.step(label, "tCO2e", made * (1 - capture) * (1 - row.oxidation) * row.gwp, REFERENCE)


def _emitted_by_new_waste(flow: Flow, carbon: Mapping[str, Term]) -> Term:
    made = _made(flow, carbon, "Methane made")
    return _emitted(flow.row, made, flow.row.gas_capture, "Methane emitted")


def landfill_emissions(
    x: Scope, baseline: Sequence[Flow], project: Sequence[Flow], year: int | None = None
) -> tuple[list[Term], list[Term]]:
    """Without and with the project, in one `year` or else as the mean of them all."""
    baseline_sites = [flow for flow in baseline if flow.row.route == "landfill"]
    project_sites = [flow for flow in project if flow.row.route == "landfill"]
    if not baseline_sites and not project_sites:
        return [], []
    new, old = _decaying_carbon(x, year)
    before = [_emitted_by_new_waste(flow, new) for flow in baseline_sites]
    after = [_emitted_by_new_waste(flow, new) for flow in project_sites]
    if not _has_old_waste(x):
        return before, after
    for flow in baseline_sites:
        row = flow.row
        made = _made(flow, old, "Methane made by old waste")
        before.append(_emitted(row, made, row.gas_capture, "Methane emitted by old waste"))
        capture = x.old_waste_capture or row.gas_capture
        after.append(_emitted(row, made, capture, "Methane emitted by old waste with the project"))
    return before, after
