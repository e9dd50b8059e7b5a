"""What can be wrong with a calculation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine.schema import Remark


@dataclass(frozen=True)
class Problem:
    """An error or a warning. `input` is a path such as `herds[0].head`, or None for the result as a whole."""

    input: str | None
    message: str
    see: str = ""  # The methodology that fits instead.
    carry: Mapping[str, Any] = field(default_factory=dict)  # Entries for it, beyond those of the same name.
    unanswered: bool = False
    lacks_default: bool = False  # It would have had one, but the tables have no figure.
    unsourced: bool = False  # An override that does not say where it comes from.
    unconfirmed: bool = False  # An override that was entered for another fuel, country or the like.

    def as_json(self) -> Remark:
        return {"input": self.input, "message": f"{self.message} Use {self.see}." if self.see else self.message}


class Refusal(Exception):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem


class NoDefault(Exception):
    """A table lacks a figure. The message is a sentence that says which."""


class Undecided(Exception):
    """This depends on an input that is missing or wrong, and whose own error says so."""


class NotAsked(LookupError):
    """An input was read where it does not apply, which is a fault in the methodology."""
