"""What the wizard needs of the thing that it fills in."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from methodologies.engine import Page
from methodologies.engine.calculation import Calculation
from methodologies.engine.words import _, in_sentence, translated
from methodologies.forms.merge import CHANGED

CHECK = "check"
SWITCH = "switch"


class Draft(ABC):
    identity: str  # Differs once another draft has taken this one's address.
    inputs: dict[str, Any]
    revision: int
    tab: str  # The open page that saved last, if it then showed all that its step held.
    title: str
    caption: str = ""  # Above every page, if the draft could be taken for another.
    crumbs: Sequence[tuple[str, str]]  # Label and address.
    result_url: str
    previous: Mapping[str, Any] = {}  # By path: what an amount was in an earlier year.

    @abstractmethod
    def calculate(self, inputs: Mapping[str, Any]) -> Calculation: ...

    @abstractmethod
    def save(self, inputs: dict[str, Any], revision: int, tab: str) -> None:
        """Keep the inputs, or raise Conflict if anyone has saved since `revision`. Either way, read the draft again."""

    @abstractmethod
    def switch(self, key: str, inputs: dict[str, Any], revision: int) -> None:
        """Move to another methodology with these inputs, or raise Conflict."""

    @abstractmethod
    def url(self, step: str) -> str:
        """The address of a page, of CHECK or of SWITCH."""

    def confirm(self, path: str) -> None:
        """Keep an own value that is asked about again, or raise Conflict. Only a draft that keeps origins has any."""
        raise NotImplementedError

    def history(self) -> Iterable[tuple[str, Mapping[str, Any]]]:
        """The latest saves first: words that say who made each, and its inputs."""
        return ()

    def replaced_message(self, identity: str) -> str:
        """For a page that was opened on a draft of this other identity."""
        return _(CHANGED)


def open_pages(calculation: Calculation) -> list[Page]:
    return [page for page in calculation.methodology.steps if any(calculation.scope.asked(page.inputs))]


def page_of(calculation: Calculation, path: str | None) -> Page | None:
    name = (path or "").partition("[")[0]
    for page in calculation.methodology.steps:
        if any(declared.name == name for declared in calculation.scope.asked(page.inputs)):
            return page
    return None


def label_of(calculation: Calculation, path: str | None) -> str:
    for scope in calculation.scope.walk():
        for name in scope.declared:
            if scope.path(name) == path:
                declarations = scope.declared[name]
                label = _(next(scope.asked(declarations), declarations[0]).label)
                return f"{translated(scope.group)}, {in_sentence(label)}" if scope.group else label
    return path or ""
