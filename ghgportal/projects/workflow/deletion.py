"""Deleting a draft, and what goes with it."""

from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.history import delete_as
from ghgportal.projects import access
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Status, Version
from ghgportal.projects.workflow.storage import OutOfDate, follow_kind, lock


@dataclass(frozen=True)
class Loss:
    """An estimate goes with its only version, with its comments and evidence, and an action with its only estimate."""

    draft: Version
    estimate: bool = False
    action: bool = False
    comments: list[Any] = field(default_factory=list)
    evidence: list[Any] = field(default_factory=list)

    @property
    def token(self) -> str:
        """Changes when anything that would be lost does."""
        comments = [comment.pk for comment in self.comments]
        evidence = [file.pk for file in self.evidence]
        return digest([self.draft.pk, self.draft.revision, self.estimate, self.action, comments, evidence])

    def has_discussion_by_others(self, person: Person) -> bool:
        authors = {comment.author_id for comment in self.comments} | {file.attached_by_id for file in self.evidence}
        return bool(authors - {person.pk})


def loss_of(draft: Version) -> Loss:
    estimate = draft.estimate
    if estimate.versions.exclude(pk=draft.pk).exists():
        return Loss(draft)
    return Loss(
        draft,
        estimate=True,
        action=not estimate.action.estimates.exclude(pk=estimate.pk).exists(),
        comments=list(estimate.comments.order_by("pk")),
        evidence=list(estimate.evidence.order_by("pk")),
    )


@transaction.atomic
def delete_draft(person: Person, version: Version, agreed: str | None = None) -> None:
    """`agreed` is the token of the Loss that the person was shown. If the loss is another now, nothing is deleted."""
    access.require(person, Role.OFFICER, version)
    lock(version, Status.DRAFT, even_if_archived=True)
    loss = loss_of(version)
    if agreed not in (None, loss.token):
        raise OutOfDate(_("Nothing was deleted, because the estimate changed after you opened this page."))
    estimate = version.estimate
    delete_as(person, version)
    if loss.estimate:
        delete_as(person, estimate)
    else:
        follow_kind(person, estimate, estimate.versions.latest("number").kind)
    if loss.action:
        delete_as(person, estimate.action)
