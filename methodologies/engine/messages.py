"""How a record keeps its Messages in plain JSON.

Each stays in its place as English. The record's `messages` gives the id and arguments of each one that has arguments,
under its JSON Pointer, such as "/steps/3/label". A record of format 1 has no `messages`.
"""

from typing import Any, cast

from methodologies.engine.first_format import with_composed_labels
from methodologies.engine.numbers import Figure, rounded
from methodologies.engine.schema import Record, StoredArgument, StoredMessage
from methodologies.engine.words import Message, is_translating

_PLAIN = frozenset({str, float, int, bool, type(None)})


def stored(record: Record) -> Record:
    """A copy that is plain JSON in English, whatever the present language, and that has `messages`."""
    messages: dict[str, StoredMessage] = {}
    plain: Record = _as_json(record, "", messages)
    plain["messages"] = messages
    return plain


def restored(record: Record) -> Record:
    """An equal record whose texts are Messages again, so that `translated` can write them in any language."""
    if record.get("format") == 1 and is_translating():
        return with_composed_labels(record)
    copy: Any = dict(record)
    copies = {"": copy}  # By pointer. Only the lists and dicts on the way to a Message are copied.
    for pointer, message in record.get("messages", {}).items():
        parent_pointer, __, name = pointer.rpartition("/")
        parent = _copy_at(parent_pointer, copies)
        key = _key_in(parent, name)
        parent[key] = restored_message(message, parent[key])
    return cast(Record, copy)


def stored_message(message: Message) -> StoredMessage:
    kept: StoredMessage = {"id": message.id}
    if message.plural:
        kept["plural"] = message.plural
    if message.arguments:
        kept["arguments"] = {name: _stored_argument(part) for name, part in message.arguments.items()}
    return kept


def restored_message(kept: StoredMessage, english: str = "") -> Message:
    """`english` is the text that was stored beside it, if any was."""
    arguments = {name: _restored_argument(part) for name, part in kept.get("arguments", {}).items()}
    plural = kept.get("plural", "")
    english = english or Message("", kept["id"], arguments, plural).in_english()
    return Message(english, kept["id"], arguments, plural)


def _as_json(part: Any, pointer: str, messages: dict[str, StoredMessage]) -> Any:
    """Adds what it finds to `messages`. Plain values are passed over without a call, as a record has thousands."""
    if isinstance(part, dict):
        return {
            key: value if type(value) in _PLAIN else _as_json(value, f"{pointer}/{key}", messages)
            for key, value in part.items()
        }
    if isinstance(part, list | tuple):
        return [
            value if type(value) in _PLAIN else _as_json(value, f"{pointer}/{index}", messages)
            for index, value in enumerate(part)
        ]
    if isinstance(part, Message):
        if part.arguments:
            messages[pointer] = stored_message(part)
        return str(part.in_english())
    return part


def _copy_at(pointer: str, copies: dict[str, Any]) -> Any:
    if pointer not in copies:
        parent_pointer, __, name = pointer.rpartition("/")
        parent = _copy_at(parent_pointer, copies)
        key = _key_in(parent, name)
        parent[key] = parent[key].copy()
        copies[pointer] = parent[key]
    return copies[pointer]


def _key_in(parent: object, name: str) -> int | str:
    return int(name) if isinstance(parent, list) else name


def _stored_argument(part: object) -> StoredArgument:
    if isinstance(part, Message):
        return stored_message(part)
    if isinstance(part, Figure):
        return {"number": part.value, "digits": part.digits}
    return part if isinstance(part, int | float) else str(part)


def _restored_argument(part: StoredArgument) -> object:
    if not isinstance(part, dict):
        return part
    if "number" in part:
        return rounded(part["number"], digits=part["digits"])
    return restored_message(part)
