"""What may be said of an action's costs, and how a calculation's `costs` are read. Every door reads them here."""

import re
from collections.abc import Mapping
from typing import Any

from methodologies.engine.inputs import LARGEST
from methodologies.engine.numbers import parse_number, rounded, shorten, split_quantity
from methodologies.engine.problems import Problem
from methodologies.engine.scale_words import split_leading
from methodologies.engine.spelling import suggest
from methodologies.engine.words import _, gettext_noop

LABELS = {
    "currency": gettext_noop("Currency"),
    "price_year": gettext_noop("Price year"),
    "investment": gettext_noop("Investment"),
    "own_financing": gettext_noop("Our financing"),
    "running_cost": gettext_noop("Yearly running cost"),
    "baseline_investment": gettext_noop("Baseline's investment"),
    "baseline_running_cost": gettext_noop("Baseline's yearly running cost"),
    "discount_rate": gettext_noop("Real discount rate"),
    "carbon_price": gettext_noop("Shadow carbon price"),
    "source": gettext_noop("Source of the costs"),
}
HINTS = {
    "currency": gettext_noop("Its ISO code, such as EUR."),
    "price_year": gettext_noop("Of the prices used."),
    "investment": gettext_noop("The whole capital cost, from all financiers, such as 2500000 or 2.5 million."),
    "own_financing": gettext_noop("Your organisation's part of the investment. It sets the financing share."),
    "running_cost": gettext_noop("Operation, upkeep and fuel in a year of full operation, without inflation."),
    "baseline_investment": gettext_noop("What would have been bought anyway, such as a new diesel generator."),
    "baseline_running_cost": gettext_noop(
        "For a year of full operation when new. Include the fuel or power that is no longer bought, or is now sold."
    ),
    "discount_rate": gettext_noop("In percent a year, without inflation."),
    "carbon_price": gettext_noop("Values the tonnes at a published series of prices. It changes no cost."),
    "source": gettext_noop("A document and its year, such as the feasibility study."),
}
AMOUNTS = ("investment", "own_financing", "running_cost", "baseline_investment", "baseline_running_cost")
DEFAULT_CURRENCY = "USD"
PRICE_YEARS = range(1950, 2101)
HIGHEST_RATE = 100
LONGEST_SOURCE = 500
SMALLEST_AMOUNT = 1e-6
_LEADING_CURRENCY = re.compile(r"\s*(?:[A-Z]{0,3}[$€£¥₹₱₦]|[A-Z]{3})\s*\d")

NO_METHODOLOGY = gettext_noop("This action reports zero, so it has no tonnes to set costs against.")


def read_costs(entry: object, locale: str | None = None) -> tuple[dict[str, Any], list[Problem]]:
    """The costs that could be read, as they are kept, and the errors. A null or empty text stands for one left out."""
    if entry is None:
        return {}, []
    if not isinstance(entry, Mapping):
        return {}, [Problem("costs", _("The costs must be an object that has at least an “investment”."))]
    given = {key: value for key, value in entry.items() if not _is_left_out(value)}
    costs: dict[str, Any] = {}
    faults: dict[str, str] = {}
    for key, value in given.items():
        try:
            costs[key] = read_cost(key, value, locale)
        except ValueError as fault:
            faults[shorten(key)] = fault.args[0]
    if "investment" not in given:
        faults["investment"] = _("Costs need the investment. Enter 0 if there is none.")
    if costs.get("own_financing", 0) > costs.get("investment", LARGEST):
        message = _("Our financing of {own} is more than the whole investment of {whole}.")
        faults["own_financing"] = message.format(
            own=rounded(costs["own_financing"], locale or "en"), whole=rounded(costs["investment"], locale or "en")
        )
    return costs, [Problem(f"costs.{key}", fault) for key, fault in faults.items()]


def financing_share(costs: Mapping[str, Any]) -> float | None:
    """In percent, where the costs give one."""
    if costs.get("own_financing") is None or not costs.get("investment"):
        return None
    return float(costs["own_financing"] / costs["investment"] * 100)


def _is_left_out(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def read_cost(key: str, value: object, locale: str | None = None) -> float | str:
    """One of them. Raises ValueError."""
    if key in AMOUNTS:
        return _amount(key, value, locale)
    match key:
        case "currency":
            return _currency(value)
        case "price_year":
            return _price_year(value)
        case "discount_rate":
            return _rate(value, locale)
        case "carbon_price" | "source":
            return _text(value)
    message = _("“{key}” is not one of the costs.{suggestion}")
    raise ValueError(message.format(key=shorten(key), suggestion=suggest(str(key), LABELS)))


def _amount(key: str, value: object, locale: str | None) -> float:
    if starts_with_currency(value):
        raise _not_an_amount(value)
    number, rest = _number(value, locale)
    scale, unread = split_leading(rest)
    if unread:
        raise _not_an_amount(value)
    if number < 0 and key == "running_cost":
        raise ValueError(_("A cost cannot be negative. Enter savings and sales as the baseline's running cost."))
    if number < 0:
        raise ValueError(_("A cost cannot be negative."))
    if number > LARGEST / scale:
        raise ValueError(_("“{text}” is too large.").format(text=shorten(value)))
    if 0 < number < SMALLEST_AMOUNT:
        raise ValueError(_("“{text}” is too near zero.").format(text=shorten(value)))
    # Without the rounding, 8.2 million is 8199999.999999999.
    return abs(float(f"{number * scale:.15g}" if rest else number))


def starts_with_currency(value: object) -> bool:
    return isinstance(value, str) and bool(_LEADING_CURRENCY.match(value))


def _not_an_amount(value: object) -> ValueError:
    message = _("“{text}” is not an amount. Write it like 2500000 or 2.5 million, and give the currency by itself.")
    return ValueError(message.format(text=shorten(value)))


def _rate(value: object, locale: str | None) -> float:
    number, rest = _number(value, locale)
    if rest not in ("", "%") or not 0 <= number <= HIGHEST_RATE:
        raise ValueError(_("Give the discount rate in percent, from 0 to {highest}.").format(highest=HIGHEST_RATE))
    return abs(float(number))


def _number(value: object, locale: str | None) -> tuple[float, str]:
    """The number, and whatever was written after it."""
    if isinstance(value, str):
        digits, rest = split_quantity(value)
        return parse_number(digits, locale), rest
    if isinstance(value, bool) or not isinstance(value, int | float) or value != value:  # NaN
        raise ValueError(_("“{text}” is not a number.").format(text=shorten(value)))
    return value, ""


def _currency(value: object) -> str:
    code = shorten(value).upper()
    if not is_currency(code):
        message = _("“{code}” is not a currency. Give its three-letter ISO code, such as USD, EUR or PHP.")
        raise ValueError(message.format(code=shorten(value)))
    return code


def is_currency(code: str) -> bool:
    if code == DEFAULT_CURRENCY:
        return True  # Spares the command line Babel's import.
    from babel import numbers

    return numbers.is_currency(code)


def _price_year(value: object) -> int:
    text = shorten(value).removesuffix(".0")
    if not (len(text) == 4 and text.isdecimal() and int(text) in PRICE_YEARS):
        message = _("Give the price year as a whole number from {first} to {last}.")
        raise ValueError(message.format(first=str(PRICE_YEARS[0]), last=str(PRICE_YEARS[-1])))
    return int(text)


def _text(value: object) -> str:
    if not isinstance(value, str) or "\0" in value or any("\ud800" <= character <= "\udfff" for character in value):
        raise ValueError(_("Enter plain text."))
    if len(value.strip()) > LONGEST_SOURCE:
        raise ValueError(_("This can have at most {most} characters.").format(most=LONGEST_SOURCE))
    return value.strip()
