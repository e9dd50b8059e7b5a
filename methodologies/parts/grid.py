"""Electricity from a grid: its emission factor, and what is lost on the way."""

from collections.abc import Callable, Mapping

from methodologies.engine import (
    LOSS,
    Choice,
    Default,
    Flag,
    FromTable,
    Input,
    Meaning,
    NoDefault,
    Quantity,
    Scope,
    Term,
    given,
    rounded,
    smaller,
)
from methodologies.engine.words import _
from methodologies.parts.country import region

CLEANEST = 0.01
DIRTIEST = 2
GRID_FACTOR = "grid_factor"


class _Grids(FromTable):
    def offered(self, x: Scope) -> Mapping[str, str]:
        """The country's own grids come first."""
        rows = x.tables.rows("grid")
        keys = sorted(rows, key=lambda key: (rows[key]["country"] != x.country, rows[key]["name"]))
        return {key: rows[key]["name"] for key in keys}


GRID_CHOICE = Choice(
    "grid",
    "Grid",
    _Grids("grid"),
    help="Choose another if the site is on a separate island or regional grid, or if it exports its power.",
    default=Default("the country's national grid", lambda x: x.country),
    when=~given(GRID_FACTOR),
)


VARIABLE_OUTPUT = Flag(
    "variable_output",
    "Output varies with the weather",
    question="Does the output vary with the weather?",
    help="Yes for solar, wind and ocean power without storage. The grid's factor is different for these.",
    default=False,
)


def published_grid_factor(x: Scope, variable: bool, name: str = GRID_FACTOR) -> Term:
    """The table's factor for `x.grid`, with any warning about it put on the input `name`."""
    column = "variable_t_per_mwh" if variable else "firm_t_per_mwh"
    factor = x.tables.factor("grid", x.grid, column, errata=("grid-source",))
    wanted = x.tables.editions("grid")[0]
    used = factor.origin
    if used.edition != wanted.key:
        x.warn(
            name,
            _("“{title}” lacks this grid, so the nearest edition is used: “{edition_title}”.").format(
                title=wanted.title, edition_title=used.edition_title
            ),
        )
    elif "grid" not in x.tables.chosen and (wanted.applies_from or 0) > x.tables.year:
        x.warn(
            name,
            _("No edition applies to {year}, so the nearest is used: “{edition_title}”.").format(
                year=x.tables.year, edition_title=used.edition_title
            ),
        )
    if factor.value < CLEANEST:
        x.warn(
            name,
            _(
                "This grid emits almost nothing ({factor} tCO2e/MWh). A plant that exports its power should use the"
                " receiving grid's factor."
            ).format(factor=rounded(factor.value)),
        )
    elif factor.value > DIRTIEST:
        x.warn(
            name,
            _("The published {factor} tCO2e/MWh is higher than any power plant's. Check it.").format(
                factor=rounded(factor.value)
            ),
        )
    return factor


def grid_factor(default: Default, name: str = GRID_FACTOR, label: str = "Grid emission factor") -> Quantity:
    return Quantity(
        name,
        label,
        "tCO2e/MWh",
        help="The grid's combined margin, usually 0.2 to 1.1 tCO2e/MWh. The energy ministry may publish a newer one.",
        default=default,
        plausible=(CLEANEST, DIRTIEST),
        typical=0.6,
    )


def grid(variable: bool | Callable[[Scope], bool] = False) -> list[Input]:
    """Solar, wind and ocean electricity are `variable`; everything else is firm."""

    def find(x: Scope) -> Term:
        return published_grid_factor(x, variable(x) if callable(variable) else variable)

    return [GRID_CHOICE, grid_factor(Default("the grid's published factor", find))]


def _national_loss(x: Scope) -> Term:
    if x.tables.has("line-losses", x.country, "total_loss_pct"):
        loss = x.tables.factor("line-losses", x.country, "total_loss_pct")
    elif region(x):
        loss = x.tables.factor("regions", region(x), "line_loss_pct")
    else:
        raise NoDefault(_("Neither the country nor a region that holds it has a line loss."))
    capped = smaller(loss, x.tables.constant("line-loss-cap"))
    return (x.parent or x).step("Line loss", "%", capped, errata=("line-loss",))


NATIONAL_LOSS = Default("the country's losses up to the cap, or else its region's", _national_loss)


def line_loss(
    name: str = "line_loss",
    label: str = "Line loss",
    default: Default | None = NATIONAL_LOSS,
    help: str = "Technical losses between power plants and users, usually 5 to 15%. The utility reports them.",
    optional: bool = False,
) -> Quantity:
    return Quantity(
        name,
        label,
        "%",
        help=help,
        default=default,
        optional=optional,
        valid=LOSS,
        plausible=(1, 40),
        typical=10,
        means=Meaning.LINE_LOSS,
    )


def grid_use(electricity: Term, factor: Term, loss: Term | None) -> Term:
    """Emissions of the power plants that supply `electricity`, and the losses on its way."""
    return electricity * factor if loss is None else electricity / (1 - loss) * factor
