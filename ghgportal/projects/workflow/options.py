"""Trying other designs beside a draft appraisal, and choosing among them. Each change is a save of the draft."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused, refuse_if
from ghgportal.projects import access, rules
from ghgportal.projects.costs import costs_to_keep
from ghgportal.projects.designs import FIRST_NAME, OWN_FIELDS, as_option, design_of, options_without
from ghgportal.projects.models import Status, Version
from ghgportal.projects.workflow.drafts import (
    apply_changes,
    edit_draft,
    follow_methodology,
    inherit_authors_of_option,
)
from ghgportal.projects.workflow.storage import OutOfDate, lock, save_draft


@transaction.atomic
def add_option(
    person: Person, draft: Version, name: str, copy_of: int | None = None, chosen_name: str = "", **changes: Any
) -> int:
    """A copy of the chosen design, or of `copy_of`, with any `changes` to its OWN_FIELDS. Gives its id.

    `chosen_name` names the draft's own design, which needs no name until it has an option.
    """
    access.require(person, Role.OFFICER, draft)
    lock(draft, Status.DRAFT)
    refuse_if(rules.why_no_more_options(draft))
    option = design_of(draft, copy_of or draft.design)
    inherit_authors_of_option(draft, option.design)
    chosen_name = chosen_name.strip() or draft.design_name or _(FIRST_NAME)
    refuse_if(rules.why_not_a_design_name(draft, draft.design, chosen_name), "chosen_name")
    draft.design_name = chosen_name
    # An estimate's revisions never repeat, so no page that was opened on a deleted option can reach a later one.
    option.design = draft.revision + 1
    _change(draft, option, {"design_name": name.strip(), "answers": {}} | changes)
    draft.options = draft.options | as_option(option)
    save_draft(person, draft)
    return option.design


@transaction.atomic
def edit_design(person: Person, draft: Version, design: int, revision: int, tab: str = "", **changes: Any) -> None:
    """Change the OWN_FIELDS of an option, or of the chosen design. Raises Conflict as `edit_draft` does."""
    edit_draft(person, draft, revision, tab)
    edited = design_of(draft, design)
    _change(draft, edited, changes)
    if design != draft.design:
        edit_draft(person, draft, draft.revision, tab, options=draft.options | as_option(edited))
        return
    is_switched = edited.methodology != draft.methodology
    edit_draft(person, draft, draft.revision, tab, **changes)
    if is_switched:
        follow_methodology(person, draft)


@transaction.atomic
def choose_design(person: Person, draft: Version, design: int, revision: int) -> None:
    """The option becomes the draft, and what was the draft becomes an option. Asking twice is the same as asking once."""
    access.require(person, Role.OFFICER, draft)
    lock(draft, Status.DRAFT)
    if design == draft.design:
        return
    chosen = design_of(draft, design)
    if draft.revision != revision:
        raise OutOfDate(_("The designs changed after you opened this page. Look them over, then choose again."))
    is_switched = chosen.methodology != draft.methodology
    draft.options = options_without(draft, design) | as_option(draft)
    for name in ("design", *OWN_FIELDS):
        setattr(draft, name, getattr(chosen, name))
    save_draft(person, draft)
    inherit_authors_of_option(draft, design)
    if is_switched:
        follow_methodology(person, draft)


@transaction.atomic
def delete_option(person: Person, draft: Version, design: int, revision: int) -> None:
    access.require(person, Role.OFFICER, draft)
    lock(draft, Status.DRAFT)
    if design_of(draft, design).design == draft.design:
        raise Refused(_("This is the chosen design. Choose another before you delete it."))
    if draft.revision != revision:
        raise OutOfDate(_("Nothing was deleted, because the estimate changed after you opened this page."))
    draft.options = options_without(draft, design)
    save_draft(person, draft)


def _change(draft: Version, design: Version, changes: dict[str, Any]) -> None:
    if shared := changes.keys() - set(OWN_FIELDS):
        raise TypeError(f"A design has no {', '.join(sorted(shared))} of its own.")
    if "design_name" in changes:
        refuse_if(rules.why_not_a_design_name(draft, design.design, changes["design_name"]), "name")
    if "methodology" in changes:
        refuse_if(rules.why_not_for_designs(changes["methodology"]), "methodology")
    if any(getattr(design, name) != value for name, value in changes.items()):
        apply_changes(design, changes)
        design.costs = costs_to_keep(design)
