"""Keeping the `.po` files in step with the code, and finding what is wrong in them."""

import io
import re
from collections.abc import Iterator

from babel.messages import Catalog, Message, pofile
from django.utils.translation import to_locale

from ghgportal.core.catalogues import file_of
from ghgportal.management.declared_words import declared_words
from ghgportal.management.marked_words import Words, marked_words

HEADER = """\
# The portal's messages. They are model-translated, and no native speaker has reviewed them.
# docs/translating.md says how to change them, and docs/terms.md fixes the terms."""
# Blanks, markup, and names in backticks, all of which a translation must keep.
_PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|%s\b|%%|\{[^{}]*\}|</?[a-z][^<>]*>|`[^`]*`")
# Babel would write dates and its own version here, which would change the file whenever it is updated.
_CHANGING_HEADERS = re.compile(r'^"(Project-Id|Report-|POT-|PO-|Last-|Language-Team|Generated-).*\n', re.MULTILINE)


def all_words() -> list[Words]:
    """In the order of the files, which does not change when code moves."""
    found = {*marked_words(), *map(Words, declared_words())}
    # Where the same words are marked with and without a plural, the one with it sorts last, and is kept.
    by_key = {(words.id, words.context): words for words in sorted(found)}
    return sorted(by_key.values(), key=lambda words: (words.id.casefold(), words))


def read(language: str) -> Catalog:
    file = file_of(language)
    if not file.exists():
        return Catalog(to_locale(language))
    return pofile.read_po(io.BytesIO(file.read_bytes()))


def updated(catalogue: Catalog, wanted: list[Words]) -> Catalog:
    """With just the wanted messages. Other translations become obsolete entries, which old records may need."""
    known = {(_singular(each), each.context or ""): each for each in (*catalogue.obsolete.values(), *catalogue)}
    new = Catalog(catalogue.locale, header_comment=HEADER, fuzzy=False)
    new.mime_headers = [("Plural-Forms", catalogue.plural_forms)]
    for words in wanted:
        old = known.pop((words.id, words.context), None)
        message = Message((words.id, words.plural) if words.plural else words.id, context=words.context or None)
        message.flags.clear()  # Babel takes the likes of "10% of" for a format.
        if old and old.id == message.id:
            message.string = old.string
            message.user_comments = old.user_comments
            message.flags |= old.flags & {"fuzzy"}
        new[message.id] = message
    for key, message in sorted(known.items()):
        if message.id and all(_forms(message)):
            message.flags.clear()
            new.obsolete[key] = message
    return new


def write(language: str, catalogue: Catalog) -> None:
    text = io.BytesIO()
    pofile.write_po(text, catalogue, width=0, no_location=True)
    file = file_of(language)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(_CHANGING_HEADERS.sub("", text.getvalue().decode()).rstrip() + "\n", "utf-8")


def faults(catalogue: Catalog) -> Iterator[str]:
    for message in catalogue:
        if not message.id:
            continue
        if message.fuzzy or not all(_forms(message)):
            yield f"untranslated: {message.id!r}"
        elif not _keeps_placeholders(message):
            yield f"changed placeholder: {message.id!r}"


def _keeps_placeholders(message: Message) -> bool:
    """The singular may have those of the English singular or plural, as some languages also use it for 0 or 21."""
    english = [message.id] if isinstance(message.id, str) else message.id
    allowed = [_placeholders(text) for text in english]
    first, *others = map(_placeholders, _forms(message))
    return first in allowed and all(each == allowed[-1] for each in others)


def _placeholders(text: str) -> list[str]:
    """With any brace that is left over, and any percent sign that would be taken for a blank."""
    rest = _PLACEHOLDER.sub("", text)
    stray = "[{}%]" if "%(" in text else "[{}]"
    return sorted([*_PLACEHOLDER.findall(text), *re.findall(stray, rest)])


def _singular(message: Message) -> str:
    return message.id if isinstance(message.id, str) else message.id[0]


def _forms(message: Message) -> list[str]:
    return list(message.string) if isinstance(message.string, list | tuple) else [message.string or ""]
