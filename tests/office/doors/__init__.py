"""The ways in which people change things.

A door is a generator of `(office, tab)`. Up to its `yield` the person only looks, and after it they act on what they
saw, however much has happened since.
"""

from collections.abc import Callable
from typing import NamedTuple

DOORS = []


class Door(NamedTuple):
    name: str
    visit: Callable
    move: str  # What plots call it. Several doors can make the same move.
    role: str
    effect: str  # The change, as `Snapshot.changes_since` names it, that shows the move to have succeeded.


def door(move, role, effect):
    def register(visit):
        DOORS.append(Door(visit.__name__, visit, move, role, effect))
        return visit

    return register


from tests.office.doors import actions, admin, appraisals, bulk, drafts, mistakes, options, projects, review  # noqa: E402, F401
