"""Ways to compare texts that are spelt differently."""

import re
import unicodedata

_INVISIBLE = "Cf"
_ACCENT = "Mn"
_HYPHEN = "Pd"
_UNDERSCORE = "Pc"


def standard_form(text: str) -> str:
    """With ordinary letters for the likes of “₂” and “（”, and without invisible characters."""
    if text.isascii():
        return text
    text = text.replace("º", "°")  # Often typed for degrees. Unicode would make it the letter o.
    return _without(unicodedata.normalize("NFKC", text), _INVISIBLE)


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
