"""What F and G share: a network that delivers the same electricity with smaller losses."""

from methodologies.engine import PROJECT, Emissions, Page, Quantity, Scope, Term
from methodologies.parts.grid import grid, grid_use, line_loss
from methodologies.parts.output import megawatt_hours

DELIVERED = megawatt_hours(
    "electricity_delivered",
    "Electricity delivered with the project",
    "At the receiving end in a typical year, from the feasibility study. A steady 100 MW is 876,000 MWh.",
    500_000,
)
GRID_PAGE = Page("grid", "The grid that feeds it", grid())


def network_loss(name: str, label: str, help: str, optional: bool = False) -> Quantity:
    """It has no default, because the national figure is not that of any one line or network."""
    return line_loss(name, label, None, help, optional)


PROJECT_LOSS = network_loss(
    "project_line_loss",
    "Line loss with the project",
    "Technical losses, from the load-flow study: often 2 to 4% in transmission and 5 to 10% in distribution.",
)


def sent(delivered: Term, loss: Term) -> Term:
    return delivered / (1 - loss)


def network_emissions(x: Scope, baseline: Term, baseline_sent: Term, reference: str) -> Emissions:
    """`baseline_sent` is the electricity that the baseline's network would take in."""
    delivered = x.electricity_delivered
    loss = x.project_line_loss
    return Emissions(
        baseline=baseline,
        project=x.step(PROJECT, "tCO2e", grid_use(delivered, x.grid_factor, loss), reference),
        energy_saved=baseline_sent - sent(delivered, loss),
    )
