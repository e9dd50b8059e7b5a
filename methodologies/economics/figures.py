"""The three costs per tonne and the value of carbon.

Investment falls at the start of the first year, and all else at each year's end. Nothing is converted from one currency
or price year to another.
"""

from collections.abc import Mapping
from typing import Any

from methodologies.economics.carbon_prices import Series, all_series, series_fault
from methodologies.economics.costs import AMOUNTS, DEFAULT_CURRENCY, LABELS
from methodologies.economics.trace import CostTrace
from methodologies.engine.lifetime import share_of_full_operation
from methodologies.engine.lookup import Tables
from methodologies.engine.problems import Problem
from methodologies.engine.schema import CostedYear, CostFigure, CostInput, Economics, FactorLine, Projection
from methodologies.engine.terms import Factor
from methodologies.engine.trace import Trace
from methodologies.engine.words import _, gettext_noop, verbatim

CONSTANTS = "economic-constants"

NAMES: dict[CostFigure, str] = {
    "investment_per_tonne": gettext_noop("Investment per tonne"),
    "own_financing_per_tonne": gettext_noop("Our financing per tonne"),
    "abatement_cost": gettext_noop("Net cost per tonne"),
    "carbon_value": gettext_noop("Value at a shadow carbon price"),
}
MEANINGS: dict[CostFigure, str] = {
    "investment_per_tonne": gettext_noop(
        "The whole investment ÷ the lifetime tonnes, with no running costs or savings."
    ),
    "own_financing_per_tonne": gettext_noop("Our financing ÷ all the lifetime tonnes, not only our share of them."),
    "abatement_cost": gettext_noop(
        "The extra cost over the baseline ÷ the tonnes, both discounted. Below zero, it pays for itself at this rate."
    ),
    "carbon_value": gettext_noop("Each year's tonnes × that year's carbon price, discounted. It is not income."),
}
PER_TONNE: tuple[CostFigure, ...] = ("investment_per_tonne", "own_financing_per_tonne", "abatement_cost")
FEWEST_TONNES = 1e-9  # Fewer are what rounding leaves of none.

NO_TONNES = gettext_noop("The lifetime reduction is not above zero, so there are no tonnes to divide by.")
LACKING: dict[CostFigure, str] = {
    "own_financing_per_tonne": gettext_noop("Our financing was not given."),
    "abatement_cost": gettext_noop("Once discounted, the lifetime reduction is not above zero."),
    "carbon_value": gettext_noop("No series of carbon prices was chosen."),
}


def default_discount_rate(tables: Tables) -> Factor:
    return tables.factor(CONSTANTS, "discount-rate", "value", LABELS["discount_rate"])


def unit_of(figure: CostFigure, economics: Economics) -> str:
    """Empty for the carbon value where no series was chosen."""
    if figure in PER_TONNE:
        return f"{economics['currency']}/tCO2e"
    series = economics["carbon_series"]
    return series["currency"] if series else ""


def obstacles_to(costs: Mapping[str, Any], projection: Projection, tables: Tables) -> list[Problem]:
    """Why costs that were read without an error cannot be worked out."""
    obstacles = []
    if projection["lifetime"] is None:
        message = _("Costs per tonne need a lifetime, and this kind of action has no default one. Give its lifetime.")
        obstacles.append(Problem("lifetime", message))
    if "carbon_price" in costs and (fault := series_fault(costs["carbon_price"], tables)):
        obstacles.append(Problem("costs.carbon_price", fault))
    return obstacles


def economics(costs: Mapping[str, Any], projection: Projection, tables: Tables) -> Economics:
    """`costs` are as `read_costs` gives them, and there are no `obstacles_to` them."""
    currency = costs.get("currency", DEFAULT_CURRENCY)
    factors = [] if "discount_rate" in costs else [_factor_line(default_discount_rate(tables))]
    rate = factors[0]["value"] if factors else costs["discount_rate"]
    series = all_series(tables)[costs["carbon_price"]] if "carbon_price" in costs else None
    inputs = _inputs(costs, currency, factors)
    years = _costed_years(costs, projection, rate, series)
    trace = CostTrace(inputs, years)
    outputs = _work_out(trace, costs, currency, series)
    figures = {name: trace.value_of(step) for name, step in outputs.items()}
    return {
        "currency": currency,
        "price_year": costs.get("price_year", tables.year),
        "investment": costs["investment"],
        "own_financing": costs.get("own_financing"),
        "running_cost": costs.get("running_cost", 0.0),
        "baseline_investment": costs.get("baseline_investment", 0.0),
        "baseline_running_cost": costs.get("baseline_running_cost", 0.0),
        "discount_rate": rate,
        "carbon_price": costs.get("carbon_price"),
        "source": verbatim(costs.get("source", "")),
        "investment_per_tonne": figures.get("investment_per_tonne"),
        "own_financing_per_tonne": figures.get("own_financing_per_tonne"),
        "abatement_cost": figures.get("abatement_cost"),
        "carbon_value": figures.get("carbon_value"),
        "reasons": _reasons(outputs),
        "financing_share": figures.get("financing_share"),
        "carbon_series": series.as_json() if series else None,
        "inputs": inputs,
        "factors": factors,
        "years": years,
        "sums": trace.sums,
        "steps": trace.steps,
        "outputs": outputs,
    }


def _factor_line(factor: Factor) -> FactorLine:
    trace = Trace()
    trace.add(factor)
    return {**trace.factors[0], "id": "cost-factor:1"}


def _inputs(costs: Mapping[str, Any], currency: str, factors: list[FactorLine]) -> list[CostInput]:
    def line(key: str, unit: str, default: float = 0.0, default_source: str = "") -> CostInput:
        return {
            "id": f"cost:{key}",
            "label": LABELS[key],
            "value": costs.get(key, default),
            "unit": unit,
            "given": key in costs,
            "source": verbatim(costs.get("source", "")) if key in costs else default_source,
        }

    amounts = [line(key, currency) for key in AMOUNTS if key in costs or key != "own_financing"]
    if factors:
        return [*amounts, line("discount_rate", "%", factors[0]["value"], factors[0]["source"])]
    return [*amounts, line("discount_rate", "%")]


def _costed_years(
    costs: Mapping[str, Any], projection: Projection, rate: float, series: Series | None
) -> list[CostedYear]:
    years: list[CostedYear] = []
    for age, projected in enumerate(projection["years"]):
        part_of_year = min((projection["lifetime"] or 0) - age, 1)
        output_left = max(round(1 - projection["degradation"] / 100 * age, 12), 0)
        operation = part_of_year * share_of_full_operation(projection["ramp_up"], age) if output_left else 0.0
        years.append(
            {
                "year": projected["year"],
                "tonnes": projected["reduction"],
                "operation": operation,
                "output_left": output_left,
                "discount_factor": (1 + rate / 100) ** -(age + 1),
                "running_cost": costs.get("running_cost", 0.0) * operation,
                "baseline_running_cost": costs.get("baseline_running_cost", 0.0) * operation * output_left,
                "carbon_price": series.price_in(projected["year"]) if series else None,
            }
        )
    return years


def _work_out(trace: CostTrace, costs: Mapping[str, Any], currency: str, series: Series | None) -> dict[str, str]:
    """The id of each figure's step, for those that there can be."""
    tonnes = trace.add_sum("tonnes", gettext_noop("Lifetime reduction"), "tCO2e", "tonnes")
    discounted_tonnes = trace.add_sum(
        "discounted_tonnes", gettext_noop("Discounted reduction"), "tCO2e", "discount_factor", "tonnes"
    )
    net_cost = _net_cost(trace, currency)
    per_tonne = f"{currency}/tCO2e"
    outputs: dict[str, str] = {}

    def divide(figure: CostFigure, amount: str, by: str) -> None:
        outputs[figure] = trace.add_step(NAMES[figure], per_tonne, ["/", amount, by])

    if trace.value_of(tonnes) > FEWEST_TONNES:
        divide("investment_per_tonne", "cost:investment", tonnes)
        if "own_financing" in costs:
            divide("own_financing_per_tonne", "cost:own_financing", tonnes)
        if trace.value_of(discounted_tonnes) > FEWEST_TONNES:
            divide("abatement_cost", net_cost, discounted_tonnes)
    if "own_financing" in costs and costs["investment"]:
        in_percent = ["scale", ["/", "cost:own_financing", "cost:investment"], ["exact", 100, "", ""]]
        outputs["financing_share"] = trace.add_step(gettext_noop("Financing share"), "%", in_percent)
    if series:
        unit = series.as_json()["currency"]
        label = gettext_noop("Discounted reduction at each year's price")
        priced = trace.add_sum("carbon_value", label, unit, "discount_factor", "tonnes", "carbon_price")
        outputs["carbon_value"] = trace.add_step(NAMES["carbon_value"], unit, priced)
    return outputs


def _net_cost(trace: CostTrace, currency: str) -> str:
    label = gettext_noop("Discounted running costs")
    running = trace.add_sum("running_cost", label, currency, "discount_factor", "running_cost")
    label = gettext_noop("Baseline's discounted running costs")
    baseline = trace.add_sum("baseline_running_cost", label, currency, "discount_factor", "baseline_running_cost")
    formula = ["-", "cost:investment", "cost:baseline_investment"]
    investment = trace.add_step(gettext_noop("Net investment"), currency, formula)
    running_costs = trace.add_step(gettext_noop("Net running costs"), currency, ["-", running, baseline])
    return trace.add_step(gettext_noop("Net present cost"), currency, ["+", investment, running_costs])


def _reasons(outputs: Mapping[str, str]) -> dict[CostFigure, str]:
    reasons = {figure: reason for figure, reason in LACKING.items() if figure not in outputs}
    if "investment_per_tonne" not in outputs:
        reasons |= dict.fromkeys(PER_TONNE, NO_TONNES)
    return reasons
