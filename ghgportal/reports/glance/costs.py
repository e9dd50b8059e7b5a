"""The bars of a portfolio's abatement cost curves. Currencies and price years are never converted or added."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.db.models.fields.json import KT

from ghgportal.projects.models import Version
from ghgportal.projects.outlook import StatedCosts
from ghgportal.reports.abatement_curve import Costed, neighbours
from ghgportal.reports.glance.schema import CostBar, CostCurve, Costs


def costs_of(kind: str, rows: Sequence[StatedCosts], count: int) -> Costs:
    """`count` is how many versions there are, with costs or without."""
    by_money: defaultdict[tuple[str, int], list[Costed]] = defaultdict(list)
    investments: defaultdict[tuple[str, int], list[float]] = defaultdict(list)
    for currency, price_year, cost, tonnes, investment, pk in rows:
        if cost is not None:
            money = (currency, price_year)
            by_money[money].append(Costed(cost, tonnes, pk))
            investments[money].append(investment)
    grouped = {money: neighbours(estimates) for money, estimates in sorted(by_money.items())}
    named = _named([group[0].pk for groups in grouped.values() for group in groups if len(group) == 1])
    curves: list[CostCurve] = [
        {
            "currency": currency,
            "price_year": price_year,
            "count": len(by_money[currency, price_year]),
            "investment": math.fsum(investments[currency, price_year]),
            "bars": [_bar(group, named) for group in groups],
        }
        for (currency, price_year), groups in grouped.items()
    ]
    return {
        "kind": kind,
        "curves": sorted(curves, key=lambda curve: (-curve["count"], -curve["price_year"])),
        "without_costs": max(count - len(rows), 0),  # More may have been approved since they were counted.
        "without_tonnes": len(rows) - sum(curve["count"] for curve in curves),
    }


def _named(keys: list[int]) -> dict[int, tuple[str, int, int]]:
    """Each version's action as its record names it, its estimate and its number."""
    versions = Version.objects.filter(pk__in=keys)
    rows = versions.values_list("pk", KT("record__description__action"), "estimate", "number")
    return {pk: (name, estimate, number) for pk, name, estimate, number in rows}


def _bar(group: Sequence[Costed], named: Mapping[int, tuple[str, int, int]]) -> CostBar:
    """As wide as them all, and with the same area."""
    tonnes = math.fsum(each.tonnes for each in group)
    name, estimate, number = named.get(group[0].pk, (None, None, None))
    mean_cost = math.fsum(each.cost * each.tonnes for each in group) / tonnes
    return {
        "count": len(group),
        "mean_reduction": tonnes,
        "abatement_cost": group[0].cost if len(group) == 1 else mean_cost,
        "lowest_cost": group[0].cost,
        "highest_cost": group[-1].cost,
        "action_name": name,
        "estimate": estimate,
        "number": number,
    }
