"""Numbers as people type and read them. A locale such as "de" stands for a way of writing numbers."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from methodologies.engine.words import Message, Translation, _, is_translating

LONGEST = 400

_SPACES = re.compile(r"[\s'’٬]+")
_NUMBER = re.compile(r"([+-]?) ?([\d., ]*\d[.,]?)(?:[eE]([+-]?\d{1,3}))?")
_GROUPED = re.compile(r"(?!0)\d{1,3}(_\d{3})+|(?!0)\d{1,2}(_\d{2})+_\d{3}")
_AMBIGUOUS = re.compile(r"(?!0)\d{1,3}[.,]\d{3}")
_QUANTITY = re.compile(r"\s*([+\-−]?[\d.,\s'’٬٫]*\d[.,]?(?:[eE][+-]?\d+)?)(.*)", re.DOTALL)
# A scale in figures would otherwise pass for more of the number's digits.
_SCALED = re.compile(r"\s*([+\-−]?[\d.,\s]*\d)\s+((?:['’]000|10\^|10[⁰¹²³⁴-⁹]|1[eE]\d).*)", re.DOTALL)
_FULL_WIDTH = str.maketrans("．，＋－ｅＥ", ".,+-eE")
_IN_TEXT = re.compile(r"(?<![\w.,])(?:(?!0)\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+\.\d+)(?![\d]|[.,]\d)")
# Translations write 12 500 and 0,5. A point in one is that of a section's number, or of something to be typed.
_IN_TRANSLATION = re.compile(r"(?<![\w.,])(?:(?!0)\d{1,3}(?:\s\d{3})+(?:,\d+)?|\d+,\d+)(?!\d|[.,]\d)")
_CITATION = re.compile(r"(?:[sS]ections?|[sS]ección|CLEER|Table|v) ?$")


def parse_number(text: str, locale: str | None = None) -> float:
    """Read `1,234.5`, `1 234,5`, `0,6826`, `1,00,000` or `2.5e6`.

    Only the likes of `12,400` and `12.400` depend on the locale. Without one, a point is a decimal point and
    the comma is refused.
    """
    plain = _SPACES.sub(" ", _in_plain_digits(text).strip()).replace("−", "-").replace("٫", ".")
    if len(plain) >= LONGEST and not plain[:LONGEST].strip("0123456789.,+- "):
        raise ValueError(_("“{text}” has too many digits.").format(text=shorten(text)))
    match = _NUMBER.fullmatch(plain) if len(plain) < LONGEST else None
    if not match:
        raise ValueError(_("“{text}” is not a number.").format(text=shorten(text)))
    sign, digits, exponent = match.groups()
    mark = _decimal_mark(digits, locale, scientific=exponent is not None)
    whole, __, fraction = digits.rpartition(mark) if mark else (digits, "", "")
    separators = set(re.sub(r"\d", "", whole))
    grouped = re.sub(r"\D", "_", whole)
    if separators and (len(separators) > 1 or mark in separators or not _GROUPED.fullmatch(grouped)):
        raise ValueError(
            _("“{text}” is not a number: its digits are not grouped in thousands.").format(text=shorten(text))
        )
    if " " in fraction:
        raise ValueError(
            _("“{text}” is not a number: it has a space after the decimal mark.").format(text=shorten(text))
        )
    value = float(f"{sign}{grouped.replace('_', '') or 0}.{fraction or 0}e{exponent or 0}")
    if not math.isfinite(value):
        raise ValueError(_("“{text}” is too large.").format(text=shorten(text)))
    if value == 0 and re.search("[1-9]", digits):
        raise ValueError(_("“{text}” is too near zero.").format(text=shorten(text)))
    return value


def _in_plain_digits(text: str) -> str:
    """With the digits of any script, such as ５ or ٥, as 0 to 9."""
    if text.isascii():
        return text
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text).translate(_FULL_WIDTH)


def _decimal_mark(digits: str, locale: str | None, scientific: bool) -> str:
    marks = [character for character in digits if character in ".,"]
    if not marks or marks.count(marks[-1]) > 1:
        return ""
    if scientific or not _AMBIGUOUS.fullmatch(digits):
        return marks[-1]
    if locale is None and marks == [","]:
        thousands = digits.replace(",", "")
        decimal = digits.replace(",", ".")
        raise ValueError(
            _("“{digits}” could be {thousands} or {decimal}. Write it as one of those.").format(
                digits=digits, thousands=thousands, decimal=decimal
            )
        )
    return marks[0] if marks[0] == _symbols(locale or "en")[0] else ""


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit in "2.12 GWh". Text that starts with no number comes back whole, to be refused."""
    plain = _in_plain_digits(text)
    match = (_SCALED.fullmatch(plain) or _QUANTITY.fullmatch(plain)) if len(text) < LONGEST else None
    return (match[1].strip(), match[2].strip()) if match else (text, "")


def shorten(value: object, most: int = 60) -> str:
    # Python will not write a whole number that has thousands of digits, but a Decimal will.
    text = str(Decimal(value) if type(value) is int else value).strip()
    return text if len(text) <= most else text[: most - 1] + "…"


class Figure(str):
    """A rounded number that remembers its value, so that a record can store it as a number."""

    __slots__ = ("digits", "value")
    value: float
    digits: int


def rounded(value: float, locale: str = "en", digits: int = 3) -> str:
    """Every whole digit, and as many decimals as it takes to show `digits` significant ones."""
    figure = Figure(_rounded(value, locale, digits))
    figure.value = value
    figure.digits = digits
    return figure


def _rounded(value: float, locale: str, digits: int) -> str:
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -10 < magnitude < 18:
        return f"{value:.{digits}g}".replace(".", _symbols(locale)[0]).replace("-", "−")
    # Halves go away from zero, as in a spreadsheet.
    shown = Decimal(repr(float(value))).quantize(Decimal(1).scaleb(min(0, magnitude + 1 - digits)), ROUND_HALF_UP)
    return _write(f"{shown:f}", locale).replace("-", "−")


def exact(value: float, locale: str = "en") -> str:
    """All the digits, written so that `parse_number` gives the same value back."""
    if value and not 1e-12 < abs(value) < 1e21:
        return repr(value).replace(".", _symbols(locale)[0])
    return _write(f"{Decimal(repr(value)):f}", locale)


def localise(text: str, locale: str) -> str:
    """Rewrite the numbers in one of the engine's own messages or workings, but not the likes of "section 3.2"."""

    def rewrite(match: re.Match[str]) -> str:
        return match[0] if _CITATION.search(text, 0, match.start()) else _write(match[0].replace(",", ""), locale)

    if locale == "en" and not is_translating():
        return text
    if isinstance(text, Translation):
        return _IN_TRANSLATION.sub(lambda match: _respelt(match[0], locale), text)
    if isinstance(text, Figure):
        return rounded(text.value, locale, text.digits)
    if isinstance(text, Message):
        return text.in_present_language(lambda piece: localise(piece, locale))
    return text if locale == "en" else _IN_TEXT.sub(rewrite, text)


def _respelt(number: str, locale: str) -> str:
    """From the way that translations write it, with every digit kept."""
    whole, comma, fraction = _SPACES.sub("", number).partition(",")
    return _write(whole, locale) + (_symbols(locale)[0] if comma else "") + fraction


def _write(plain: str, locale: str) -> str:
    decimal, group, size = _symbols(locale)
    whole, __, fraction = plain.partition(".")
    whole = re.sub(rf"(\d)(?=(\d{{{size}}})*\d{{3}}$)", rf"\1{group}", whole)
    fraction = fraction.rstrip("0")
    return whole + decimal + fraction if fraction else whole


@cache
def _symbols(locale: str) -> tuple[str, str, int]:
    """The decimal mark, the group mark, and the size of the groups above the thousands."""
    if locale == "en":
        return ".", ",", 3  # Spares the command line Babel's import.
    from babel import Locale, numbers

    size = Locale.parse(locale).decimal_formats[None].grouping[1]
    return numbers.get_decimal_symbol(locale), numbers.get_group_symbol(locale), size
