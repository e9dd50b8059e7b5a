"""Ways to compare texts that are spelt differently."""

import re
import unicodedata

_INVISIBLE = "Cf"
_ACCENT = "Mn"
_HYPHEN = "Pd"
_UNDERSCORE = "Pc"
_POWER_OF_TEN = re.compile(r"(?<=(?<!\d)10)(?=[⁻⁰¹²³⁴-⁹])")
_FOOTNOTE_ON_A_YEAR = re.compile(r"(?<=\d{4}) ?[⁽⁾⁰¹²³⁴-⁹]+")


def standard_form(text: str) -> str:
    """With ordinary letters for the likes of “₂” and “（”, and without invisible characters."""
    if text.isascii():
        return text
    text = text.replace("º", "°")  # Often typed for degrees. Unicode would make it the letter o.
    # Unicode would also make 10⁶ into 106, and 2024¹ into 20241.
    text = _POWER_OF_TEN.sub("^", text)
    text = _FOOTNOTE_ON_A_YEAR.sub("*", text)
    return _without(unicodedata.normalize("NFKC", text), _INVISIBLE).replace("−", "-")


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return _without(unicodedata.normalize("NFKD", text), _ACCENT)


def fold(text: str) -> str:
    """The same for texts that differ only in case, accents, spaces, hyphens and underscores."""
    letters = without_accents(standard_form(text)).casefold().replace("’", "'")
    return _without("".join(letters.split()), _HYPHEN, _UNDERSCORE)


def words(text: str) -> list[str]:
    """In lower case. “Non-variable” is one word, so that it is not taken for “variable”."""
    text = re.sub(r"\b(non|not)[\W_]+", "non", standard_form(text).casefold())
    return re.findall(r"[^\W_]+", text)


def _without(text: str, *categories: str) -> str:
    return "".join(letter for letter in text if unicodedata.category(letter) not in categories)
