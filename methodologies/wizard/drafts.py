"""What the wizard needs of the thing that it fills in."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from methodologies.engine import Example, Methodology, Page
from methodologies.engine.answers import default_of
from methodologies.engine.calculation import Calculation
from methodologies.engine.inputs import Rows, unwrap
from methodologies.engine.problems import Problem
from methodologies.engine.words import _, gettext_noop, in_sentence, said
from methodologies.wizard.merge import CHANGED

CHECK, SWITCH = "check", "switch"
UNSOURCED = gettext_noop("Say where your own value comes from.")


class Conflict(Exception):
    """The draft changed since the page was opened. The message says who changed it."""


class Draft(ABC):
    identity: str  # Differs once another draft has taken this one's address.
    inputs: dict[str, Any]
    revision: int
    tab: str  # The open page that saved last, if it then showed all that its step held.
    title: str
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

    @abstractmethod
    def history(self) -> Iterable[tuple[str, Mapping[str, Any]]]:
        """The latest saves first: words that say who made each, and its inputs."""

    def replaced_message(self) -> str:
        """For a page that was opened on a draft of another identity."""
        return _(CHANGED)


def posted_revision(posted: Mapping[str, Any]) -> int:
    revision = posted.get("revision", "")
    return int(revision) if revision.isdecimal() and len(revision) < 10 else -1


def open_pages(calculation: Calculation) -> list[Page]:
    return [page for page in calculation.methodology.steps if any(calculation.scope.asked(page.inputs))]


def page_of(calculation: Calculation, path: str | None) -> Page | None:
    name = (path or "").partition("[")[0]
    asked = (
        (page, declared) for page in calculation.methodology.steps for declared in calculation.scope.asked(page.inputs)
    )
    return next((page for page, declared in asked if declared.name == name), None)


def label_of(calculation: Calculation, path: str | None) -> str:
    for scope in calculation.scope.walk():
        for name, declarations in scope.declared.items():
            if scope.path(name) == path:
                label = _(next(scope.asked(declarations), declarations[0]).label)
                return f"{said(scope.group)}, {in_sentence(label)}" if scope.group else label
    return path or ""


def blockers(calculation: Calculation) -> list[Problem]:
    """What stands between a draft and its submission: errors, overrides with no source, a withdrawn edition."""
    unsourced = [
        Problem(scope.path(declared.name), _(UNSOURCED), unsourced=True)
        for scope, declared in calculation.scope.questions()
        if declared.overridable and scope.given(declared.name) and not unwrap(scope.entries[declared.name])[2]
        if default_of(scope, declared)
    ]
    tables = calculation.scope.tables
    withdrawn = [
        Problem(
            None,
            _("The edition “{title}” has been withdrawn. Choose another under “Editions of the factors”.").format(
                title=edition.title
            ),
        )
        for edition in (tables.editions(table)[0] for table in tables.chosen)
        if edition.withdrawn
    ]
    return [*calculation.errors, *unsourced, *withdrawn]


def example_inputs(methodology: Methodology, example: Example) -> dict[str, Any]:
    """An example's inputs as a draft holds them, with the example as the source of each override."""

    def sourced(declared: Mapping[str, Any], inputs: Mapping[str, Any]) -> dict[str, Any]:
        draft = dict(inputs)
        for name, entry in inputs.items():
            if isinstance(declared[name][0], Rows):
                fields = {key: found for rows in declared[name] for key, found in rows.declared.items()}
                draft[name] = [sourced(fields, row) for row in entry]
            elif any(each.overridable for each in declared[name]) and not isinstance(entry, dict):
                draft[name] = {"value": entry, "source": _(example.source) or _("Illustrative example")}
        return draft

    return sourced(methodology.declared, example.inputs)
