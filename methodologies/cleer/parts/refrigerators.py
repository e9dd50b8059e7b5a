"""The yearly electricity of refrigerators and freezers, by style and volume (Eq. 91) or by kind alone (Eq. 92)."""

from methodologies.cleer.parts.equipment import UNITS, Grouped
from methodologies.engine import (
    LOSS,
    Choice,
    Condition,
    Default,
    FromTable,
    Quantity,
    Rows,
    Scope,
    Term,
    given,
    is_,
    only,
)
from methodologies.engine.ranges import ZeroOr
from methodologies.engine.words import _

STYLES = "refrigerator-styles"
KINDS = "refrigerator-kinds"
DETAILED = is_("basis", "refrigerator-detailed")
SIMPLE = is_("basis", "refrigerator-simple")
FREEZER = Condition(
    "the style is a freezer",
    lambda row: row.tables.rows(STYLES)[row.style]["kind"] == "freezer",
    "the style is not a freezer",
)
SMALLEST_LITRES = 25


def _doubt_volume(row: Scope) -> None:
    fresh = row.get("fresh_volume")
    if row.freezer_volume.to("L") + (fresh.to("L") if fresh else 0) < SMALLEST_LITRES:
        row.warn(
            "fresh_volume" if fresh else "freezer_volume",
            _("Even a small model holds {smallest_litres} L in all. Enter its volume, and check the unit.").format(
                smallest_litres=SMALLEST_LITRES
            ),
        )


def _volume_adjustment(row: Scope) -> Term:
    return row.tables.constant("freezer-volume-adjustment" if FREEZER.holds(row) else "refrigerator-volume-adjustment")


def _table_values(side: str, age: str) -> list[Quantity]:
    def style(column: str) -> Default:
        return Default("the style's figure", lambda row: row.tables.factor(STYLES, row.style, column))

    return [
        Quantity(
            f"{side}_use_per_volume",
            f"{age} model's use per volume",
            "kWh/ft3",
            help="A year's electricity for each unit of adjusted volume, 4 to 15 kWh/ft³. Energy standards state it.",
            units=("kWh/L",),
            default=style(f"{side}_kwh_per_ft3"),
            when=DETAILED,
            plausible=(1, 40),
        ),
        Quantity(
            f"{side}_fixed_use",
            f"{age} model's fixed use",
            "kWh",
            help="A year's electricity whatever the volume, 130 to 540 kWh. Energy standards state it.",
            default=style(f"{side}_kwh"),
            when=DETAILED,
            plausible=ZeroOr(5, 2000),
        ),
        Quantity(
            f"{side}_use",
            f"{age} model's yearly use",
            "kWh",
            help="Of one unit, from its energy label. Usually 150 to 900 kWh.",
            default=Default("the kind's figure", lambda row: row.tables.factor(KINDS, row.kind, f"{side}_kwh")),
            when=SIMPLE,
            plausible=(30, 5000),
        ),
    ]


REFRIGERATORS = Rows(
    "refrigerators",
    "Refrigerators and freezers",
    "Model",
    [
        Choice(
            "style",
            "Style",
            Grouped(STYLES, "kind", {"refrigerator": "Refrigerator", "compact": "Compact", "freezer": "Freezer"}),
            question="Which style is it?",
            when=DETAILED,
        ),
        Choice("kind", "Kind", FromTable(KINDS), question="Which kind is it?", when=SIMPLE),
        UNITS,
        Quantity(
            "fresh_volume",
            "Fresh food volume",
            "L",
            help="Net volume of one unit's cool compartment, from its label. Often 80 to 450 L.",
            units=("ft3",),
            default=0,
            measured=False,
            when=DETAILED & ~FREEZER,
            plausible=ZeroOr(5, 2000),
            typical=250,
            is_size=True,
        ),
        Quantity(
            "freezer_volume",
            "Freezer volume",
            "L",
            help="Net volume of one unit's freezer compartment, or of a whole freezer, from its label. Often 30 to 400 L.",
            units=("ft3",),
            default=0,
            measured=False,
            when=DETAILED,
            plausible=ZeroOr(5, 2000),
            typical=80,
            is_size=True,
        ),
        Quantity(
            "savings",
            "Share saved",
            "%",
            help="From the maker or the energy label. Without it, CLEER takes 20% for refrigerators and 10% for freezers.",
            optional=True,
            valid=LOSS,
            plausible=(1, 85),
            typical=25,
        ),
        Quantity(
            "volume_adjustment",
            "Weight of the freezer volume",
            help="How many litres of cool space one litre of freezer counts as, usually 1.6 to 1.8.",
            default=Default("one figure for refrigerators and one for freezers", _volume_adjustment),
            when=DETAILED,
            plausible=(1, 3),
        ),
        *_table_values("baseline", "Old"),
        *only(~given("savings"), *_table_values("action", "New")),
    ],
    help="Each new one is taken to replace an old one of the same kind and size.",
    when=DETAILED | SIMPLE,
)


def refrigerator_electricity(row: Scope) -> tuple[Term, Term]:
    """Without the action, and with it."""
    detailed = DETAILED.holds(row)
    reference = "CLEER Eq. 91" if detailed else "CLEER Eq. 92"
    if detailed:
        _doubt_volume(row)

    def one_unit(side: str) -> Term:
        if not detailed:
            return row[f"{side}_use"]
        adjusted = row.volume_adjustment * row.freezer_volume
        if not FREEZER.holds(row):
            adjusted = row.fresh_volume + adjusted
        volume = row.step("Adjusted volume", "ft3", adjusted, reference)
        return row[f"{side}_use_per_volume"] * volume + row[f"{side}_fixed_use"]

    before = row.step("Electricity before", "kWh", row.units * one_unit("baseline"), reference)
    after = row.units * one_unit("action") if row.savings is None else before * (1 - row.savings)
    return before, row.step("Electricity now", "kWh", after, reference)
