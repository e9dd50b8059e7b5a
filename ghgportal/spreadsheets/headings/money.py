"""What the heading of an amount says of it, as “Investment (2020 US$ million)” does."""

import re
from functools import lru_cache
from typing import NamedTuple

from ghgportal.spreadsheets.headings.parser import BRACKETS
from ghgportal.spreadsheets.headings.spelling import without_accents
from methodologies.economics.costs import is_currency
from methodologies.engine.numbers import shorten
from methodologies.engine.scale_words import split_leading
from methodologies.engine.words import _

_SYMBOLS = {"US$": "USD", "€": "EUR", "£": "GBP", "EUROS": "EUR"}
_NEVER_A_WORD = ("USD", "EUR", "GBP")  # Other codes, such as ALL and TOP, are read only in brackets.
_PER_YEAR = re.compile(r"(?:/|\b(?:per|a|par|por|al) )\s*(?:year|yr|annum|an|annee|ano)\b", re.IGNORECASE)
_SCALE_OF_TWO_WORDS = r"\b(?:(?:billions?|miles) d(?:e\b|')|en miles\b|mil millones\b)"
_TOKEN = re.compile(rf"{_SCALE_OF_TWO_WORDS}|US\$|[€£/%]|10\^\d+|'?\d(?:[\d,']*\d)?s?|[^\W\d_]+", re.IGNORECASE)
_UNCLEAR = re.compile(
    r"[mk]|mm|[mkb](?:usd|eur|gbp)|(?:usd|eur|gbp)(?:[mkb]|mn|bn)|per|par|por|mensu\w+|mds?|[/%]", re.IGNORECASE
)
_HARMLESS = ("in", "of", "at", "x", "prices", "constant", "real", "yearly", "annual")
_HARMLESS_TRANSLATED = ("en", "de", "d", "a", "prix", "precios", "constants", "constantes", "annuel", "anual")
_YEAR = re.compile(r"(?:19|20)\d\d")


class Money(NamedTuple):
    scale: float = 1
    currency: str = ""
    price_year: int | None = None


@lru_cache(maxsize=256)
def money_in(heading: str) -> Money:
    """What is in brackets is understood or refused. Raises ValueError."""
    text = _PER_YEAR.sub(" ", without_accents(heading).replace("’", "'"))
    outside = [(token, False) for token in _TOKEN.findall(BRACKETS.sub(" ", text))]
    inside = [(token, True) for token in _TOKEN.findall(" ".join(BRACKETS.findall(text)))]
    money = Money()
    for token, is_bracketed in (*outside, *inside):
        code = _SYMBOLS.get(token.upper(), token.upper())
        scale, rest = split_leading(token)
        if not rest:
            money = money._replace(scale=money.scale * scale)
        elif code in _NEVER_A_WORD or (is_bracketed and len(code) == 3 and is_currency(code)):
            money = money._replace(currency=code)
        elif is_bracketed and _YEAR.fullmatch(token):
            money = money._replace(price_year=int(token))
        elif _UNCLEAR.fullmatch(token) or (is_bracketed and token.lower() not in _HARMLESS + _HARMLESS_TRANSLATED):
            message = _(
                "“{text}” in the heading is not understood. Give a whole amount, under a unit like (EUR million)."
            )
            raise ValueError(message.format(text=shorten(token)))
    return money
