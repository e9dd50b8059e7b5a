"""The symbols that units are made of, and how each may be spelt. Their sizes, from Pint, are in unit_sizes.toml."""

import re

from methodologies.engine.unit_errors import ambiguous_unit
from methodologies.engine.words import _, gettext_noop

# Gas at 0 °C takes more room at 15.6 °C, where the portal's standard cubic metre is.
NORMAL_CUBIC_METRE = "288.75 / 273.15 * meter**3"
_RATINGS = ("", "p", "c", "dc", "ac", "e", "el", "th")

# Pint's name for each symbol. Listing them keeps out its traps, such as "kt" the knot and "ton" the short ton.
SYMBOLS = {
    symbol: definition
    for definition, symbols in {
        "dimensionless": "head unit units turbine",
        "percent": "% percent pct",
        "milligram": "mg",
        "g": "g gram grams",
        "kg": "kg kgs kilogram kilograms",
        "tonne": "t Mg ton tons tonne tonnes tonnen tonelada toneladas",
        "kilotonne": "kt Gg kilotonne kilotonnes",
        "megatonne": "Mt Tg MMt megatonne megatonnes",
        "pound": "lb lbs pound pounds",
        "millimeter": "mm",
        "centimeter": "cm",
        "meter": "m metre metres meter meters",
        "kilometer": "km kms kilometre kilometres kilometer kilometers kilometro kilometros",
        "mile": "mi mile",
        "foot": "ft foot feet",
        "hectare": "ha hectare hectares hectarea hectareas",
        "milliliter": "mL",
        "liter": "L litre litres liter liters litro litros",
        "kiloliter": "kL Sm3 scm",
        "1000 * meter**3": "ML dam3 kSm3",
        "1e6 * meter**3": "Mm3 MMm3 hm3 MCM MMcm MSm3 MMSm3 MMscm",
        "1e9 * meter**3": "bcm Gm3",
        NORMAL_CUBIC_METRE: "Nm3",
        f"1000 * {NORMAL_CUBIC_METRE}": "kNm3",
        f"1e6 * {NORMAL_CUBIC_METRE}": "MNm3",
        "gallon": "gal gallon gallons",
        "oil_barrel": "bbl barrel barrels baril barils barril barriles",
        "foot**3": "scf cf",
        "100 * foot**3": "Ccf",
        "1000 * foot**3": "Mcf Mscf",
        "1e6 * foot**3": "MMcf MMscf",
        "1e9 * foot**3": "Bcf Bscf",
        "gallon / minute": "gpm",
        "second": "s sec second seconds",
        "minute": "min minute minutes",
        "hour": "h hr hrs hour hours heure heures hora horas",
        "day": "day d days jour jours dia dias Tag Tage",
        "week": "week wk weeks semaine semaines semana semanas Woche",
        "365 / 12 * day": "month months mo mth mois mes meses Monat",
        "365 * day": "year yr years yrs y a annum an ans annee annees ano anos Jahr Jahre",
        "kelvin": "K °C degC C",
        "degree_Rankine": "°F degF F",
        "0.001 * toe": "kgoe",
        "toe": "toe tep",
        "1000 * toe": "ktoe ktep",
        "1e6 * toe": "Mtoe Mtep",
        "0.7 * toe": "tce",
        "700 * toe": "ktce",
        "7e5 * toe": "Mtce",
        "kilocalorie": "kcal",
        "gigacalorie": "Gcal",
        "Btu": "Btu",
        "1000 * Btu": "kBtu",
        "1e6 * Btu": "MMBtu",
        "therm": "therm therms",
        "horsepower": "hp",
        "refrigeration_ton": "TR",
        **{f"{prefix}J": f"{prefix}J" for prefix in ("", "k", "M", "G", "T", "P")},
        **{f"{prefix}Wh": f"{prefix}Wh {prefix}Whe {prefix}Whth" for prefix in ("", "k", "M", "G", "T")},
        "1e6 * kWh": "MU MUs",  # India's "million units".
        **{f"{prefix}W": " ".join(f"{prefix}W{rating}" for rating in _RATINGS) for prefix in ("", "k", "M", "G")},
    }.items()
    for symbol in symbols.split()
}
_FOLDED = {symbol.lower(): symbol for symbol in SYMBOLS}

# By their lower case. A spelling that is in SYMBOLS just as it was typed is not in doubt.
_TWO_MEANINGS = {
    "mt": (gettext_noop("a metric tonne (t)"), gettext_noop("a million tonnes (Mt)")),
    "mg": (gettext_noop("a milligram (mg)"), gettext_noop("a tonne (Mg)")),
    "ml": (gettext_noop("a millilitre (mL)"), gettext_noop("a million litres (ML)")),
    "mm": (gettext_noop("a million"), gettext_noop("millimetres")),
    "mm3": (gettext_noop("a cubic millimetre"), gettext_noop("a million m³ (Mm³)")),
    "km3": (gettext_noop("a thousand m³"), gettext_noop("a cubic kilometre, which is a billion m³ (bcm)")),
    "mcm": (gettext_noop("a thousand m³"), gettext_noop("a million m³ (Mm³)")),
    "mscm": (gettext_noop("a thousand m³"), gettext_noop("a million m³ (Mm³)")),
    "mbtu": (gettext_noop("a thousand Btu (kBtu)"), gettext_noop("a million Btu (MMBtu)")),
    "mbbl": (gettext_noop("a thousand barrels"), gettext_noop("a million barrels")),
    "mpg": (gettext_noop("miles to the US gallon (mi/gal)"), gettext_noop("miles to the imperial gallon")),
    "mtoe": (gettext_noop("a metric tonne of oil equivalent (toe)"), gettext_noop("a million of them (Mtoe)")),
    "mtce": (gettext_noop("a metric tonne of coal equivalent (tce)"), gettext_noop("a million of them (Mtce)")),
}
_MILLI = re.compile(r"m(?=[WJ])")


def symbol_for(spelling: str) -> str | None:
    """The key in SYMBOLS, or None. Any letter case will do, unless it leaves the size in doubt.

    "mwh" and "MWH" are MWh: their writer pays no heed to case, and no estimate is in milliwatt-hours. But "mWh" is
    just how those are written.
    """
    if spelling in SYMBOLS:
        return spelling
    folded = spelling.lower()
    if folded in _TWO_MEANINGS:
        raise ambiguous_unit(spelling, *map(_, _TWO_MEANINGS[folded]))
    symbol = _FOLDED.get(folded)
    if symbol and _MILLI.match(spelling):
        thousandth = _("a thousandth of a {unit}").format(unit=symbol[1:])
        raise ambiguous_unit(spelling, thousandth, _("a million of them ({symbol})").format(symbol=symbol))
    return symbol
