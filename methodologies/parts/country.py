"""Defaults that depend on the country."""

from methodologies.engine import Default, Meaning, Quantity, Scope, Term, rounded
from methodologies.engine.units import with_unit
from methodologies.engine.words import _


def region(x: Scope) -> str:
    return (x.tables.row("countries", x.country) or {}).get("region", "")


def country_default(name: str, column: str) -> Default:
    """The default of input `name`: the country's figure in `column`, or else its region's."""

    def find(x: Scope) -> Term:
        if not x.tables.has("regions", region(x), column):
            return x.tables.factor("countries", x.country, column)
        regional = x.tables.factor("regions", region(x), column)
        if not x.tables.has("countries", x.country, column):
            return regional
        national = x.tables.rows("countries")[x.country][column]
        if regional.value / 2 <= national <= regional.value * 2:
            return x.tables.factor("countries", x.country, column)
        own = x.tables.factor("countries", x.country, column, errata=("odd-defaults",))
        figures = [with_unit(rounded(factor.value, digits=4), factor.unit_name) for factor in (own, regional)]
        x.warn(
            name,
            _("The country's default of {value} is far from its region's {other_value}. Use a site figure.").format(
                value=figures[0], other_value=figures[1]
            ),
        )
        return own

    return Default("the country's figure, or else its region's", find)


def capacity_factor(default: Default | None, help: str, plausible: tuple[float, float] = (5, 98)) -> Quantity:
    return Quantity(
        "capacity_factor",
        "Capacity factor",
        "%",
        help=f"The year's output as a share of running at full power all the time. {help}",
        default=default,
        plausible=plausible,
        typical=30,
        means=Meaning.CAPACITY_FACTOR,
    )
