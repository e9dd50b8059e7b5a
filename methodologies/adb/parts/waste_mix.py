"""What solid waste is made of, and what each type of it holds."""

from collections.abc import Mapping

from methodologies.engine import (
    Choice,
    Condition,
    Default,
    FromTable,
    Input,
    Quantity,
    Rows,
    Scope,
    Term,
    given,
    rounded,
    total,
)
from methodologies.engine.words import Phrase, _, gettext_noop, lower_case

TYPES = "waste-types"
REGIONAL_TYPES = ("food", "paper", "wood", "textiles", "rubber-leather", "plastics", "metal", "glass", "inert")
ROUNDING = 0.05  # Percentage points, so that three shares of 33.33 make a whole.
COLUMNS = {
    "degradable_carbon": "degradable_carbon",
    "dry_matter": "dry_matter",
    "carbon": "carbon_in_dry_matter",
    "fossil_share": "fossil_share_of_carbon",
}

AMOUNT_OF = Phrase(gettext_noop("Amount of {waste}"))


def type_name(x: Scope, kind: str) -> str:
    return x.tables.rows(TYPES)[kind]["name"]


def shares(x: Scope) -> Mapping[str, Term]:
    """Of each type that the waste holds."""
    if x.composition:
        kinds = dict.fromkeys(row.waste_type for row in x.composition)
        return {kind: total(row.share for row in x.composition if row.waste_type == kind) for kind in kinds}
    region = x.tables.rows("waste-composition")[x.waste_region]
    columns = {kind: f"{kind.replace('-', '_')}_pct" for kind in REGIONAL_TYPES}
    return {
        kind: x.tables.factor("waste-composition", x.waste_region, column)
        for kind, column in columns.items()
        if region[column]
    }


def _must_be_whole(x: Scope, name: str) -> None:
    added = total(shares(x).values(), "%").to("%")
    if abs(added - 100) > ROUNDING:
        x.refuse(
            name,
            _("The shares of the waste types add up to {added}%. They must make 100%.").format(
                added=rounded(added, digits=5)
            ),
        )


def composition(burned: Condition) -> list[Input]:
    def check(x: Scope) -> None:
        if x.composition:
            _must_be_whole(x, "composition")
        elif not x.tables.has("waste-composition", x.waste_region, "plastics_pct") and burned.holds(x):
            x.refuse(
                "composition",
                _(
                    "The IPCC has no share of plastics for this region, and plastics give most of the CO2 from burning."
                    " Enter the waste's own composition."
                ),
            )

    return [
        Choice(
            "waste_region",
            "Region of the typical composition",
            FromTable("waste-composition"),
            question="Which region's typical waste is it like?",
            help="If you have a survey of the waste, enter its composition below instead.",
            when=~given("composition"),
            check=lambda x: _must_be_whole(x, "waste_region"),
        ),
        Rows(
            "composition",
            "Own composition",
            "Part",
            [
                Choice("waste_type", "Waste type", FromTable(TYPES)),
                Quantity(
                    "share",
                    "Share of the waste",
                    "%",
                    help="By wet mass. Food is often 40 to 60% and plastics 5 to 15%.",
                    plausible=(0, 100),
                    typical=100,
                ),
            ],
            help="From a waste survey, one row for each type. The shares must add up to 100%.",
            optional=True,
            check=check,
        ),
    ]


def _published(x: Scope, kind: str, name: str) -> Term:
    if name == "decay_rate":
        return x.tables.factor(TYPES, kind, f"k_{x.climate.replace('-', '_')}", "Decay rate")
    return x.tables.factor(TYPES, kind, COLUMNS[name])


def analysis_of(x: Scope, kind: str) -> Scope | None:
    """The row that has the officer's own figures for this type, if one has."""
    return next((row for row in x.waste_properties if row.waste_type == kind), None)


def property_of(x: Scope, kind: str, name: str) -> Term:
    own = analysis_of(x, kind)
    return own[name] if own else _published(x, kind, name)


def _check_properties(x: Scope) -> None:
    seen = set()
    for row in x.waste_properties:
        if row.waste_type in seen:
            row.refuse("waste_type", _("An earlier row already has this type's figures."))
        seen.add(row.waste_type)
        figures = [row.get(name) for name in (*COLUMNS, "decay_rate")]
        if row.waste_type not in shares(x) or not any(figures):
            row.warn("waste_type", _("None of this type is landfilled or burned, so its figures have no effect."))


def properties(landfilled: Condition, decaying: Condition, burned: Condition) -> Rows:
    def figure(name: str, label: str, help: str, when: Condition, unit: str = "%", most: float = 100) -> Quantity:
        default = Default("the type's published figure", lambda row: _published(row, row.waste_type, name))
        return Quantity(name, label, unit, help=help, default=default, when=when, plausible=(0, most))

    return Rows(
        "waste_properties",
        "Own figures for a waste type",
        "Analysed type",
        [
            Choice("waste_type", "Waste type", FromTable(TYPES)),
            figure("degradable_carbon", "Degradable carbon", "Of wet mass (DOC): 15% for food.", landfilled),
            figure("decay_rate", "Decay rate", "The constant k: 0.02 to 0.4 a year.", decaying, "t/t/year", 0.7),
            figure("dry_matter", "Dry matter", "Of wet mass: 40% for food and 90% for paper.", burned),
            figure("carbon", "Carbon in dry matter", "About 40 to 50%, and 75% for plastics.", burned),
            figure("fossil_share", "Fossil share of carbon", "None for food and all for plastics.", burned),
        ],
        help="Only if a laboratory has analysed the waste. Otherwise the IPCC's figures are used.",
        optional=True,
        check=_check_properties,
    )


def mass(x: Scope, kind: str) -> Term:
    return x.step(AMOUNT_OF(waste=noun(x, kind)), "t", x.waste_amount * shares(x)[kind])


def noun(x: Scope, kind: str) -> str:
    return lower_case(type_name(x, kind))
