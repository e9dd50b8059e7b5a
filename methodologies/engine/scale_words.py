"""Words and figures that multiply a unit, as in "million kWh", "miles de t", "'000 m3" and "kWh x 10^6".

They are in English, French, Spanish, Portuguese and German, and are matched without their accents.
"""

import re

from methodologies.engine.unit_errors import ambiguous_unit
from methodologies.engine.words import _, gettext_noop

_SIZES = {
    word: size
    for size, words in {
        1e2: "hundred hundreds",
        1e3: "thousand thousands ths thsd mille millier milliers millar millares milhar milhares tausend tsd",
        1e5: "lakh lakhs lac lacs",
        1e6: "million millions mn mln millon millones milhao milhoes millionen mio",
        1e7: "crore crores",
        1e9: "billion billions bn bln milliard milliards milliarde milliarden mrd mrds mia millardo millardos "
        "bilhao bilhoes",
        1e12: "trillion trillions billionen trilhao trilhoes",
    }.items()
    for word in words.split()
}
_THOUSAND_OR_MILLION = (gettext_noop("a thousand"), gettext_noop("a million"))
_SHORT_OR_LONG_BILLION = (gettext_noop("a thousand million (10^9)"), gettext_noop("a million million (10^12)"))
_TWO_MEANINGS = {
    **dict.fromkeys(("mil", "mill"), _THOUSAND_OR_MILLION),
    **dict.fromkeys(("billon", "billones", "biliao", "bilioes", "bio"), _SHORT_OR_LONG_BILLION),
    "miles": (gettext_noop("thousands"), gettext_noop("the distance (mi)")),
}
# Letters that are units too. They are scales only before another unit, or where no length is wanted.
_LETTERS = {
    "M": _THOUSAND_OR_MILLION,
    "m": (gettext_noop("a million"), gettext_noop("metres")),
    "MM": (gettext_noop("a million"), gettext_noop("a thousand million (10^9)")),
    "mm": (gettext_noop("a million"), gettext_noop("millimetres")),
}

_WORD = "|".join(sorted([*_SIZES, *_TWO_MEANINGS], key=len, reverse=True))
_SCALE = rf"""
    (?P<times>[x×*]\ ?)?
    (?P<within>(?:in|en|em)\ )?
    (?:
        (?P<word>{_WORD})(?![a-z])\.?(?P<of>\ (?:of|de|von)(?![a-z])|\ d')?
      | (?:10\^|1e)(?P<exponent>[+-]?(?:1[0-5]|0?\d))(?!\d)
      | (?P<figure>'?000(?:[,.'\ ]?000){{0,3}}|1(?:[,.'\ ]?000){{1,4}}|1(?:,00)+,000|10{{1,12}})(?![\d^]|[.,]\d)(?:'?s\b)?
    )
"""
_LEADING = re.compile(rf"{_SCALE}\ ?", re.VERBOSE | re.IGNORECASE)
_TRAILING = re.compile(rf"(?:,?\ |(?=[×']))(?={_SCALE})", re.VERBOSE | re.IGNORECASE)
_LETTER_BEFORE_A_UNIT = re.compile(r"(k|M|m|MM|mm)\.? (?!\S+-\d)(?=\S)")
_MILLIONS = re.compile(r"mill?(?:on|hoes)", re.IGNORECASE)


def split_leading(text: str, divisor: bool = False) -> tuple[float, str]:
    """The size of the scales that `text` starts with, and the rest. Only a `divisor` may have a bare 10 or 100."""
    size = 1.0
    while match := _LEADING.match(text):
        if match["figure"] in ("10", "100") and not (divisor or match["times"]):
            break
        text = text[match.end() :]
        size *= _size(match, text)
    if letter := _LETTER_BEFORE_A_UNIT.match(text):
        refuse_letter(letter[1])
        return size * 1e3, text[letter.end() :]
    return size, text


def split_trailing(text: str) -> tuple[float, str]:
    """The size of the scales that `text` ends with, and the rest."""
    for gap in _TRAILING.finditer(text):
        size, rest = split_leading(text[gap.end() :])
        if not rest:
            return size, text[: gap.start()]
    return 1.0, text


def refuse_letter(text: str) -> None:
    """Raises AmbiguousUnit if `text` is a letter that some use for a scale, such as the M of "5 M"."""
    if text in _LETTERS:
        raise ambiguous_unit(text, *map(_, _LETTERS[text]))


def _size(match: re.Match[str], rest: str) -> float:
    if match["exponent"]:
        return 10.0 ** int(match["exponent"])
    if match["figure"]:
        return 10.0 ** match["figure"].count("0")
    word = match["word"].lower()
    if word == "miles" and (match["of"] or match["within"]):
        return 1e3
    if word == "mil" and _MILLIONS.match(rest):
        return 1e3
    german = match["word"] == "Billion"
    french = word in ("billion", "billions") and (match["of"] or "").lower() in (" de", " d'")
    meanings = _SHORT_OR_LONG_BILLION if german or french else _TWO_MEANINGS.get(word)
    if meanings:
        raise ambiguous_unit(match["word"], *map(_, meanings))
    return _SIZES[word]
