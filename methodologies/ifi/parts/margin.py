"""The combined margin of a grid: the published one, or the officer's own operating and build margins, weighted."""

from collections.abc import Callable
from dataclasses import dataclass

from methodologies.engine import Choice, Default, Inferred, Input, Meaning, Quantity, Scope, Term, is_, only
from methodologies.parts.grid import CLEANEST, DIRTIEST, grid

RENEWABLE_NOTE = "IFI renewable energy note"
OWN_MARGINS = is_("margin", "own")


def _own(name: str, label: str, help: str) -> Quantity:
    return Quantity(
        name, label, "tCO2e/MWh", help=help, plausible=(CLEANEST, DIRTIEST), typical=0.6, means=Meaning.LOCAL
    )


@dataclass(frozen=True)
class Margin:
    variable: Callable[[Scope], bool] = lambda x: False

    def inputs(self) -> list[Input]:
        return [
            Choice(
                "margin",
                "Source of the grid's factor",
                {
                    "published": ("The published combined margin", "From the IFIs' common dataset. The usual choice."),
                    "own": ("My own operating and build margins", "From a newer study of this grid."),
                },
                question="Which emission factor should stand for the grid?",
                default=Inferred(
                    "`own` if either margin is given, or else `published`",
                    lambda x: "own" if x.given("operating_margin") or x.given("build_margin") else "published",
                ),
                asks_reason=True,
            ),
            *only(is_("margin", "published"), *grid(self.variable)),
            *only(
                OWN_MARGINS,
                _own("operating_margin", "Operating margin", "Of the plants that would run less: often 0.5 to 1."),
                _own("build_margin", "Build margin", "Of the plants that would be built next: often 0.2 to 0.8."),
                Quantity(
                    "om_weight",
                    "Weight of the operating margin",
                    "%",
                    help="75% for variable and 50% for firm output. The build margin has the rest.",
                    default=Default("the IFIs' weight for variable or for firm output", self._weight),
                    plausible=(1.5, 100),
                ),
            ),
        ]

    def factor(self, x: Scope) -> Term:
        kind = self._kind(x)
        if x.margin == "published":
            return x.grid_factor
        weighted = x.operating_margin * x.om_weight + x.build_margin * (1 - x.om_weight)
        return x.step(f"Combined margin for {kind} output", "tCO2e/MWh", weighted, RENEWABLE_NOTE)

    def _kind(self, x: Scope) -> str:
        return "variable" if self.variable(x) else "firm"

    def _weight(self, x: Scope) -> Term:
        return x.tables.constant(f"om-weight-{self._kind(x)}")
