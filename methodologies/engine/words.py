"""Translation for code that may not import Django. The portal hands in its translator; without one, all is English.

A declaration's words need no mark, as `ghgportal update_translations` reads them from the registry. They stay English in
records, and are looked up when they are shown. Text that is put together from parts is a `Message`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from functools import reduce

# The ids of two kinds of Message that have no words of their own.
_VERBATIM = "{text}"
_LOWER_CASE = "{in_lower_case}"


def _english_plural(singular: str, plural: str, count: int) -> str:
    return singular if count == 1 else plural


_translator: Callable[[str], str] = str
_plural_translator: Callable[[str, str, int], str] = _english_plural
_translating: Callable[[], bool] = bool


def translate_with(
    translator: Callable[[str], str],
    translating: Callable[[], bool] = lambda: True,
    plural_translator: Callable[[str, str, int], str] = _english_plural,
) -> None:
    """`translating` tells whether the present language is another than English."""
    global _translator, _translating, _plural_translator
    _translator = translator
    _translating = translating
    _plural_translator = plural_translator


class Translation(str):
    """A piece of a Message as a translator wrote it, and so not with English numbers."""

    __slots__ = ()


class Message(str):
    """Text that remembers how it was made, so that it can be written again in another language.

    `id` is the English that translators see, with a blank for each of the `arguments`. Only an argument that is itself
    a Message is translated. With a `plural`, the argument `count` chooses between the forms.
    """

    __slots__ = ("arguments", "id", "plural")
    id: str
    arguments: Mapping[str, object]
    plural: str

    def __new__(
        cls, text: str, id: str = "", arguments: Mapping[str, object] | None = None, plural: str = ""
    ) -> Message:
        message = str.__new__(cls, text)
        message.id = id or text
        message.arguments = arguments or {}
        message.plural = plural
        return message

    def format(self, *by_position: object, **arguments: object) -> str:
        text = str.format(self, *by_position, **arguments)
        return text if by_position else Message(text, self.id, arguments, self.plural)

    def in_english(self) -> str:
        return self._written(str, _english_plural, _unchanged)

    def in_present_language(self, rewrite: Callable[[str], str] | None = None) -> str:
        """`rewrite` is given each piece of the text, except what people typed."""
        return self._written(_look_up, _plural_translator, rewrite or _unchanged)

    def _written(
        self, look_up: Callable[[str], str], choose: Callable[[str, str, int], str], rewrite: Callable[[str], str]
    ) -> str:
        if self.id == _VERBATIM:
            return str(self.arguments["text"])
        count = self.arguments.get("count")
        words = choose(self.id, self.plural, count) if self.plural and isinstance(count, int) else look_up(self.id)
        if words not in (self.id, self.plural):
            words = Translation(words)
        if not self.arguments:
            return rewrite(words)
        parts = dict(self.arguments)
        for name, part in self.arguments.items():
            if isinstance(part, Message):
                parts[name] = part._written(look_up, choose, rewrite)
            elif isinstance(part, str):
                parts[name] = rewrite(part)
        text = str.format(rewrite(words), **parts)
        return text.lower() if self.id == _LOWER_CASE else text


def _(text: str) -> str:
    """The text in the present language. It is a Message, and is still one after `.format(name=...)`."""
    if not text:
        return text
    if isinstance(text, Message):
        return Message(text.in_present_language(), text.id, text.arguments, text.plural)
    return Message(_look_up(text), str(text))


def ngettext(singular: str, plural: str, count: int) -> str:
    """As `_`, for words that depend on a number. Give `.format` the same `count`."""
    return Message(_plural_translator(singular, plural, count), singular, plural=plural)


def is_translating() -> bool:
    """Whether the present language is another than English."""
    return _translating()


def gettext_noop(text: str) -> str:
    """Marks a constant, which is translated where it is used."""
    return text


def translated(text: object) -> str:
    """Declared words or a Message, in the person's language. Any other text comes back as it is."""
    words = text if isinstance(text, str) else str(text)
    return _(words) if _translating() else words


def verbatim(text: str) -> str:
    """What someone typed, or a citation. Wherever it goes, it is never looked up or rewritten."""
    return Message(text, _VERBATIM, {"text": str(text)}) if text else text


class Phrase:
    """A label with blanks. Calling it gives a Message that reads as English until it is `translated`.

    Plain text in a blank is taken for declared words, such as the name of a fuel, and is translated too.
    """

    def __init__(self, words: str) -> None:
        self.words = words

    def __call__(self, **parts: object) -> str:
        arguments = {name: _as_declared(part) for name, part in parts.items()}
        return Message(self.words.format(**parts), self.words, arguments)

    @property
    def pattern(self) -> re.Pattern[str]:
        """Matches the phrase in English."""
        return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+?)", re.escape(self.words)))


def joined(separator: str, parts: Iterable[object]) -> str:
    """As `separator.join`, but each part is translated by itself, as in a Phrase. Empty parts are left out."""
    filled = [part for part in parts if part]
    if len(filled) == 1 and isinstance(filled[0], str):
        return filled[0]
    named = {f"part{number}": part for number, part in enumerate(filled, 1)}
    blanks = separator.join(f"{{{name}}}" for name in named)
    return Phrase(blanks)(**named)


def either(options: Iterable[str], say: Callable[[str], str] = _) -> str:
    words = say(gettext_noop("{one} or {other}"))
    return reduce(lambda one, other: words.format(one=one, other=other), options)


def in_sentence(label: str) -> str:
    """The label without its first capital, as plain text."""
    return label[:1].lower() + label[1:]


def lower_case(label: str) -> str:
    """As `label.lower()`, but it can still be translated."""
    return Message(label.lower(), _LOWER_CASE, {"in_lower_case": _as_declared(label)})


def _look_up(words: str) -> str:
    """Declared words are also found if they have lost their capital, as they do inside a sentence."""
    translation = _translator(words) if words else words
    if translation != words or not words[:1].islower() or not _translating():
        return translation
    capitalised = words[:1].upper() + words[1:]
    translation = _translator(capitalised)
    return words if translation == capitalised else in_sentence(translation)


def _as_declared(part: object) -> object:
    """Only plain text: a Message or a rounded number already says what it is."""
    return Message(part) if type(part) is str else part


def _unchanged(text: str) -> str:
    return text
