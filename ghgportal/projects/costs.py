"""The rules about a draft's costs, for every door."""

from collections.abc import Mapping
from typing import Any

from ghgportal.core.errors import Refused
from ghgportal.projects.models import Version
from methodologies.economics.costs import NO_METHODOLOGY, read_costs
from methodologies.economics.figures import obstacles_to
from methodologies.engine.calculation import Calculation
from methodologies.engine.lifetime import projection
from methodologies.engine.problems import Problem
from methodologies.engine.words import _


def costs_to_keep(draft: Version) -> dict[str, Any]:
    """Its costs in their stored form. Raises Refused if they cannot be read."""
    if not draft.costs:
        return {}
    if not draft.methodology:
        raise Refused(_(NO_METHODOLOGY), "costs")
    costs, errors = read_costs(draft.costs)
    if errors:
        raise Refused(errors[0].message, errors[0].input)
    return costs


def cost_obstacles(
    costs: Mapping[str, Any], lifetime: Mapping[str, Any], calculation: Calculation | None
) -> list[Problem]:
    """Why there can be no cost per tonne. That is only known once the calculation has a result."""
    if not costs or calculation is None or calculation.result is None:
        return []
    return obstacles_to(costs, projection(calculation, lifetime), calculation.scope.tables)
