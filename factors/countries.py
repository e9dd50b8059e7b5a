"""Countries and territories, by ISO 3166 three-letter code."""

import unicodedata
from collections.abc import Mapping
from functools import cache

import pycountry

WORLD = "WLD"  # The World Bank's code for all countries together.

# The factor tables have figures for these, and ISO 3166-1 has no code for them.
_OUTSIDE_ISO = {"XKX": "Kosovo"}


@cache
def country_names() -> Mapping[str, str]:
    """Everyday names by code, in alphabetical order."""
    names = {country.alpha_3: getattr(country, "common_name", country.name) for country in pycountry.countries}
    names |= _OUTSIDE_ISO
    # With its accent split off, “Å” sorts beside “A”.
    codes = sorted(names, key=lambda code: unicodedata.normalize("NFKD", names[code]))
    return {code: names[code] for code in codes}


def country_spellings(code: str) -> list[str]:
    """Its everyday name, and its short name in ISO 3166, such as “Viet Nam”."""
    listed = pycountry.countries.get(alpha_3=code)
    return [country_names()[code], *([listed.name] if listed else [])]
