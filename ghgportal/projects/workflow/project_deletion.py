"""Deleting a project in which nothing was ever approved, and what goes with it."""

from dataclasses import dataclass
from typing import Any

from django.apps import apps
from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import refuse_if
from ghgportal.core.history import delete_as
from ghgportal.core.ordering import Alphabetical
from ghgportal.projects import access, rules
from ghgportal.projects.fingerprints import digest
from ghgportal.projects.models import Action, Estimate, Project, Status, Version
from ghgportal.projects.workflow.review import recall
from ghgportal.projects.workflow.storage import OutOfDate, lock_whole_project


@dataclass(frozen=True)
class ProjectLoss:
    project: Project
    actions: list[Action]
    versions: list[Version]
    comments: list[Any]
    evidence: list[Any]

    @property
    def submissions(self) -> list[Version]:
        """Those that wait for a reviewer."""
        return [version for version in self.versions if version.status == Status.SUBMITTED]

    @property
    def token(self) -> str:
        """Changes when anything that would be lost does."""
        project = (self.project.pk, self.project.revision)
        actions = [(action.pk, action.revision) for action in self.actions]
        versions = [(version.pk, version.revision, version.status) for version in self.versions]
        comments = [comment.pk for comment in self.comments]
        evidence = [file.pk for file in self.evidence]
        return digest([project, actions, versions, comments, evidence])


def loss_of_project(project: Project) -> ProjectLoss:
    def discussion(model: str) -> list[Any]:
        everything = apps.get_model("discussion", model).objects
        return list(everything.filter(estimate__action__project=project).order_by("pk"))

    versions = project.versions.select_related("estimate__year", "estimate__action").defer("record", "inputs")
    return ProjectLoss(
        project,
        actions=list(project.actions.order_by(Alphabetical("name"), "pk")),
        versions=list(versions.order_by(Alphabetical("estimate__action__name"), "year__year", "estimate", "number")),
        comments=discussion("Comment"),
        evidence=discussion("Evidence"),
    )


@transaction.atomic
def delete_project(person: Person, project: Project, agreed: str) -> None:
    """`agreed` is the token of the loss that the person was shown. If the loss is another now, nothing is deleted."""
    project = lock_whole_project(project.pk)
    access.require(person, Role.OFFICER, project)
    list(project.versions.select_for_update().order_by("pk").values_list("pk"))  # A comment locks only these.
    refuse_if(rules.why_project_stays(project))
    loss = loss_of_project(project)
    if agreed != loss.token:
        raise OutOfDate(_("Nothing was deleted, because the project changed after you opened this page."))
    for submission in loss.submissions:  # The database deletes none that waits for a decision.
        recall(person, submission)
    estimates = Estimate.objects.filter(action__project=project)
    for thing in [
        *loss.comments,
        *loss.evidence,
        *project.versions.defer("record"),
        *estimates,
        *loss.actions,
        project,
    ]:
        delete_as(person, thing)
