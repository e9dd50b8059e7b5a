"""A solar plant's capacity factor: by default CLEER's for the country, or by choice the Global Solar Atlas's.

Both are for new, fixed panels and are net of the plant's own losses. So trackers, ageing and days out of service
apply to either in the same way, and no loss is counted twice.
"""

from methodologies.engine import Choice, Default, Input, NoDefault, Options, Scope, Term, given, rounded
from methodologies.engine.scope import Setting
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, joined
from methodologies.parts.country import capacity_factor, country_default

CLEER_DEFAULT = country_default("capacity_factor", "solar_cf_pct")
WIDE_DIFFERENCE = 0.1  # As a share of the Atlas's figure.


def _from_cleer(x: Scope) -> Term | None:
    """To show or compare, so any warning about it goes nowhere."""
    try:
        return CLEER_DEFAULT.find(Scope(Setting(x.country, x.tables), x.declared, {}))
    except NoDefault:
        return None


def _from_atlas(x: Scope) -> Term | None:
    try:
        return x.tables.factor("solar-atlas", x.country, "solar_cf_pct")
    except NoDefault:
        return None


def _in_percent(factor: Term) -> str:
    return with_unit(rounded(factor.to("%")), "%")


def _difference(x: Scope) -> str:
    """In words, if the two figures differ much."""
    cleer = _from_cleer(x)
    atlas = _from_atlas(x)
    if cleer is None or atlas is None:
        return ""
    gap = round(cleer.to("%") / atlas.to("%") - 1, 9)
    if abs(gap) <= WIDE_DIFFERENCE:
        return ""
    if gap < 0:
        message = _("CLEER's solar capacity factor of {cleer} is {gap} below the Global Solar Atlas's {atlas}.")
    else:
        message = _("CLEER's solar capacity factor of {cleer} is {gap} above the Global Solar Atlas's {atlas}.")
    percent = with_unit(rounded(100 * abs(gap)), "%")
    return message.format(cleer=_in_percent(cleer), atlas=_in_percent(atlas), gap=percent)


class _Sources(Options):
    def hint(self, x: Scope, key: str) -> str:
        factor = _from_atlas(x) if key == "atlas" else _from_cleer(x)
        return _("No figure for this country") if factor is None else _in_percent(factor)

    def remark(self, x: Scope) -> str:
        return _difference(x)


def _default(x: Scope) -> Term:
    if x.solar_source == "cleer":
        if difference := _difference(x):
            x.warn(None, joined(" ", [difference, _("You may choose the Atlas's figure instead.")]))
        return CLEER_DEFAULT.find(x)
    atlas = _from_atlas(x)
    if atlas is None:
        message = _("The Global Solar Atlas has no figure for {country}. Choose CLEER's, or enter your own.")
        x.refuse("solar_source", message.format(country=_(x.tables.factors.country_name(x.country) or x.country)))
    return atlas


SOLAR_CAPACITY_FACTOR: list[Input] = [
    Choice(
        "solar_source",
        "Source of the solar capacity factor",
        _Sources({"cleer": "CLEER Protocol", "atlas": "Global Solar Atlas"}),
        question="Which published capacity factor should be used?",
        help="Both are country means, for fixed panels by their DC rating.",
        default="cleer",
        when=~given("capacity_factor"),
        chooses_default_of="capacity_factor",
    ),
    capacity_factor(
        Default("CLEER's figure for the country or else its region, or the Atlas's, by `solar_source`", _default),
        "Usually 12 to 22% for solar.",
        (5, 35),
    ),
]
