"""What a posted step would make of its draft."""

from collections.abc import Mapping, Sequence
from typing import Any

from methodologies.engine import Choice, Flag, Input, Page, Rows, Scope
from methodologies.engine.calculation import Calculation
from methodologies.engine.inputs import by_name
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, translated
from methodologies.forms.merge import CHANGED, Clash, Unsaved, authors, conceded_keys, posted_revision
from methodologies.wizard.drafts import Draft, label_of
from methodologies.wizard.entries import boxes, read_posted, row_inputs, with_row_button
from methodologies.wizard.step_merge import Difference, ShownStep, StepMerge, by_path, on_page
from methodologies.wizard.tabs import posted_tab, same_page


class StepPost:
    """`inputs` are the draft's with the person's changes. They may be saved unless there is an `objection`."""

    def __init__(
        self, posted: Mapping[str, Any], shown: ShownStep | None, draft: Draft, page: Page, locale: str
    ) -> None:
        self.posted = posted
        self.draft = draft
        self.page = page
        self.locale = locale
        self.objection = ""
        stored = on_page(page, draft.inputs)
        tab = posted_tab(posted)
        if shown and shown.identity != draft.identity:
            self.objection = draft.replaced_message(shown.identity)
        elif same_page(tab, draft.tab):
            shown = None  # What is stored is what this page last sent, even if the answer never reached it.
            if tab < draft.tab:
                self.objection = _("A later save from this page arrived first.")
        elif shown is None and posted_revision(posted) != draft.revision:
            self.objection = _(CHANGED)
        # As the step was stored when the page opened, as the page showed it, and as the page last held it.
        before = shown.stored if shown else stored
        untouched = shown.untouched if shown else stored
        held = untouched if shown is None or shown.unsaved is None else shown.unsaved
        self.typed = read_posted(posted, page.inputs, held, locale)
        self.merge = StepMerge(conceded_keys(posted), confirm=bool(self.objection))
        self.removed = posted.get("row:remove")
        nothing_to_merge = before == stored and held == untouched
        if nothing_to_merge and not self.objection and not self.merge.conceded:
            self.inputs = read_posted(posted, page.inputs, draft.inputs, locale)
            return
        self.inputs = self.merge.entries(page.inputs, before, untouched, self.typed, draft.inputs)
        if self.merge.clashes:
            self.objection = self.objection or _(CHANGED)
        if self.removed in self.merge.changed_rows:
            self.objection = self.objection or _(
                "The row that you removed was changed while your page was open. Look it over before you remove it."
            )
        self.removed = self.merge.places.get(self.removed or "")

    @property
    def took_theirs(self) -> bool:
        """Whether the step now holds anything that the page does not show."""
        merged = on_page(self.page, self.inputs)
        return merged != self.typed and by_path(self.page.inputs, merged) != by_path(self.page.inputs, self.typed)

    def to_save(self) -> dict[str, Any]:
        return with_row_button(self.page.inputs, self.inputs, self.posted.get("row:add"), self.removed)

    def unsaved(self, calculation: Calculation, reason: str) -> Unsaved:
        """`calculation` is of `inputs`."""
        history = ((author, by_path(self.page.inputs, inputs)) for author, inputs in self.draft.history())
        saved_by = authors({_history_key(clash) for clash in self.merge.clashes}, history)
        clashes = [
            Clash(
                clash.path,
                _label(calculation, clash),
                _in_words(clash.declarations, clash.yours, calculation.scope, self.locale),
                _in_words(clash.declarations, clash.theirs, calculation.scope, self.locale),
                saved_by[_history_key(clash)],
            )
            for clash in self.merge.clashes
        ]
        return Unsaved(reason, clashes)


def changes_in_words(
    posted: Mapping[str, Any], shown: ShownStep, page: Page, scope: Scope, locale: str
) -> list[tuple[str, str]]:
    """The label and text of each change on a step that cannot be saved."""
    typed = read_posted(posted, page.inputs, shown.untouched, locale)
    changes = []
    for name, declarations in by_name(page.inputs).items():
        if by_path(declarations, typed) != by_path(declarations, shown.untouched):
            entries = typed[name] if isinstance(declarations[0], Rows) else [typed.get(name)]
            changes += [(_(declarations[0].label), _in_words(declarations, each, scope, locale)) for each in entries]
    return changes


def _history_key(clash: Difference) -> str:
    """A row was removed by whoever last changed the number of rows."""
    declared = clash.declarations[0]
    return declared.name if isinstance(declared, Rows) else clash.path


def _label(calculation: Calculation, clash: Difference) -> str:
    declared = clash.declarations[0]
    return _(declared.item) if isinstance(declared, Rows) else label_of(calculation, clash.path)


def _in_words(declarations: Sequence[Input], entry: Any, scope: Scope, locale: str) -> str:
    """An entry, or one row, as the person would read it."""
    declared = declarations[0]
    if isinstance(declared, Rows):
        if entry is None:
            return _("Removed")
        lines = [
            f"{_(alike[0].label)}: {_in_words(alike, entry[name], scope, locale)}"
            for name, alike in by_name(row_inputs(declarations)).items()
            if name in entry
        ]
        return "\n".join(lines)
    value, unit, source = boxes(declared, entry, locale)
    if value and isinstance(declared, Flag):
        value = _("Yes") if value == "yes" else _("No")
    elif value and isinstance(declared, Choice):
        labels = (each.options.label(scope, value) for each in declarations if isinstance(each, Choice))
        value = translated(next(filter(None, labels), value))
    elif value and unit:
        value = with_unit(value, unit)
    return f"{value} ({source})".strip() if source else value
