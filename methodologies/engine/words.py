"""Translation for code that may not import Django. The portal hands in its translator; without one, all is English.

A declaration's words need no mark, as `ghgportal makemessages` reads them from the registry. They stay English in
records, and pass through `_` when they are shown.
"""

import re
from collections.abc import Callable, Iterable
from functools import cached_property, reduce

_translator: Callable[[str], str] = str
_translating: Callable[[], bool] = bool
_phrases: list["Phrase"] = []


def translate_with(translator: Callable[[str], str], translating: Callable[[], bool] = lambda: True) -> None:
    """`translating` tells whether the present language is another than English."""
    global _translator, _translating
    _translator = translator
    _translating = translating


def _(text: str) -> str:
    return _translator(text) if text else text


def gettext_noop(text: str) -> str:
    """Marks a constant, which is translated where it is used."""
    return text


class Phrase:
    """English with blanks, for a record. `translated` knows it again when it is shown, and translates it and its parts."""

    def __init__(self, words: str) -> None:
        self.words = words
        _phrases.append(self)

    def __call__(self, **parts: object) -> str:
        return self.words.format(**parts)

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+?)", re.escape(self.words)))


def translated(text: object) -> str:
    """A record's words in the person's language: declared ones, a `Phrase`, or several, as in "Herd 2, Animals"."""
    text = str(text)
    if not _translating():
        return text
    if (whole := _declared(text)) != text:
        return whole
    for phrase in _phrases:
        if match := phrase.pattern.fullmatch(text):
            return _(phrase.words).format(**{name: translated(part) for name, part in match.groupdict().items()})
    for joint in reversed(list(re.finditer(r"[,.:;] | \(", text))):
        head = text[: joint.start()]
        tail = text[joint.end() :]
        if (first := _declared(head)) != head or head.isdecimal():
            closing = ")" if joint[0] == " (" and tail.endswith(")") else ""
            return first + joint[0] + translated(tail.removesuffix(closing)) + closing
    return text


def _declared(text: str) -> str:
    """They may have lost their capital to a sentence, or gained a row's number."""
    if (whole := _(text)) != text:
        return whole
    words, __, number = text.rpartition(" ")
    if words and number.isdecimal():
        return f"{_(words)} {number}"
    capitalised = text[:1].upper() + text[1:]
    return text if _(capitalised) == capitalised else in_sentence(_(capitalised))


def either(options: Iterable[str], say: Callable[[str], str] = _) -> str:
    return reduce(lambda one, other: say(gettext_noop("{one} or {other}")).format(one=one, other=other), options)


def in_sentence(label: str) -> str:
    return label[:1].lower() + label[1:]
