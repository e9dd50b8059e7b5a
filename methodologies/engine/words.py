"""Translation for code that may not import Django. The portal hands in its translator; without one, all is English.

A declaration's words need no mark, as `ghgportal makemessages` reads them from the registry. They stay English in
records, and pass through `_` when they are shown.
"""

from collections.abc import Callable

_translator: Callable[[str], str] = str


def translate_with(translator: Callable[[str], str]) -> None:
    global _translator
    _translator = translator


def _(text: str) -> str:
    return _translator(text) if text else text


def gettext_noop(text: str) -> str:
    """Marks a constant, which is translated where it is used."""
    return text


def said(text: object) -> str:
    """Declared words in the person's language, with any row number that follows them, as in "Herd 2"."""
    words, __, number = str(text).rpartition(" ")
    whole = _(str(text))
    return f"{_(words)} {number}" if words and number.isdecimal() and whole == text else whole
