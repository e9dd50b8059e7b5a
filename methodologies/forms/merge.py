"""The rule by which a page's changes meet those that were saved while it was open.

A page carries a sealed note of what it showed, so a save has three values for each field: shown, typed and stored.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from django.core.signing import BadSignature, Signer

from methodologies.engine.words import _, gettext_noop

CHOICE = "keep:"  # With a field's key, the name of the buttons that settle its clash.
CHANGED = gettext_noop("This was changed elsewhere while your page was open.")


class Conflict(Exception):
    """The draft changed since the page was opened. The message says who changed it."""


@dataclass(frozen=True)
class Merge:
    """By their keys. Every other field takes what was typed."""

    theirs: list[str]  # These keep the stored value.
    clashes: list[str]


@dataclass(frozen=True)
class Clash:
    key: str
    label: str
    yours: str
    theirs: str
    author: str  # Says who saved theirs.

    @property
    def name(self) -> str:
        return CHOICE + self.key


@dataclass(frozen=True)
class Unsaved:
    """Why a page comes back with nothing saved."""

    reason: str
    clashes: Sequence[Clash] = ()
    unasked: Sequence[tuple[str, str]] = ()  # The label and text of each change that no longer has a field.


def merge(
    shown: Mapping[str, Any],
    typed: Mapping[str, Any],
    stored: Mapping[str, Any],
    conceded: Collection[str] = (),
    confirm: bool = False,
) -> Merge:
    """With `confirm`, every change counts as a clash, for a page that may have been about something else."""
    merged = Merge(theirs=[], clashes=[])
    for key, value in typed.items():
        if value == stored[key]:
            continue
        if key in conceded or value == shown[key]:
            merged.theirs.append(key)
        elif confirm or stored[key] != shown[key]:
            merged.clashes.append(key)
    return merged


def posted_revision(posted: Mapping[str, Any]) -> int:
    revision = posted.get("revision", "")
    return int(revision) if revision.isdecimal() and len(revision) < 10 else -1


def conceded_keys(posted: Mapping[str, Any]) -> set[str]:
    """The clashes that the person settled for the stored value."""
    return {name.removeprefix(CHOICE) for name in posted if name.startswith(CHOICE) and posted[name] == "theirs"}


def authors(keys: Collection[str], history: Iterable[tuple[str, Mapping[str, Any]]]) -> dict[str, str]:
    """Who gave each field its stored value. `history` has each save's author and values, the latest first."""
    if not keys:
        return {}
    found: dict[str, str] = {}
    for (author, values), (__, values_before) in pairwise(history):
        for key in keys:
            if values.get(key) != values_before.get(key):
                found.setdefault(key, author)
        if len(found) == len(keys):
            break
    return {key: found.get(key) or _("Saved now") for key in keys}


def seal(shown: Mapping[str, Any], page: str) -> str:
    """The value of a page's `shown` field. It is signed, so that what comes back needs no checking."""
    return Signer(salt=f"shown:{page}").sign_object(shown, compress=True)


def unseal(posted: Mapping[str, Any], page: str) -> dict[str, Any] | None:
    """None if the post does not say what its page showed."""
    try:
        return Signer(salt=f"shown:{page}").unsign_object(posted.get("shown", ""))
    except BadSignature:
        return None
