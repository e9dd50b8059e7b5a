"""A draft in the wizard."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from factors.stored import StoredFactors
from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, workflow
from ghgportal.projects.designs import as_held_by
from ghgportal.projects.models import Status, Version
from ghgportal.projects.records import calculation_of
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.edit_page import other_design_message, replaced_message, saves
from ghgportal.projects.views.pages import crumbs, design_crumbs, designs_url
from methodologies.engine.calculation import Calculation
from methodologies.engine.problems import Problem
from methodologies.forms.merge import Conflict
from methodologies.wizard import views
from methodologies.wizard.drafts import Draft


class VersionDraft(Draft):
    def __init__(self, person: Person, version: Version) -> None:
        self.person = person
        self.version = version
        self.factors = StoredFactors()
        self._read()
        self.title = version.estimate.year.label
        self.crumbs = crumbs(version.estimate.action)
        self.result_url = version.get_absolute_url()
        self.previous = version.previous

    def _read(self) -> None:
        self.edited = self._edited_in(self.version)
        self.identity = f"{self.version.pk}/{self.edited.design}"
        self.inputs = self.edited.inputs
        self.revision = self.version.revision
        self.tab = self.version.tab
        self.caption = _caption(self.version, self.edited)

    def _edited_in(self, version: Version) -> Version:
        """The design that is being filled in, as this version or history row has it."""
        return version

    def calculate(self, inputs: Mapping[str, Any]) -> Calculation:
        return calculation_of(self.edited, inputs, self.factors)

    def save(self, inputs: dict[str, Any], revision: int, tab: str) -> None:
        with self._saving():
            workflow.edit_draft(self.person, self.version, revision, tab, inputs=inputs)

    def switch(self, key: str, inputs: dict[str, Any], revision: int) -> None:
        with self._saving():
            workflow.switch_methodology(self.person, self.version, revision, key, inputs)

    def confirm(self, path: str) -> None:
        with self._saving():
            workflow.confirm_own_values(self.person, self.version, self.revision, [path])

    @contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            raise Conflict(str(refusal)) from None
        finally:
            self._read()

    def url(self, step: str) -> str:
        return reverse("wizard", args=[self.version.estimate_id, step])

    def history(self) -> Iterator[tuple[str, Mapping[str, Any]]]:
        for author, row in saves(self.person, self.version):
            saved = self._edited_in(row.instance)
            yield author, saved.inputs if saved.methodology == self.edited.methodology else {}

    def replaced_message(self, identity: str) -> str:
        is_same_version = identity.partition("/")[0] == str(self.version.pk)
        return other_design_message(self.version) if is_same_version else replaced_message(self.version)


class DesignDraft(VersionDraft):
    """One design, whether or not it is the chosen one."""

    def __init__(self, person: Person, version: Version, design: Version) -> None:
        self.edited = design
        super().__init__(person, version)
        self.title = design.design_name
        self.crumbs = design_crumbs(version)
        self.result_url = designs_url(version)

    def _edited_in(self, version: Version) -> Version:
        return as_held_by(version, self.edited)

    def save(self, inputs: dict[str, Any], revision: int, tab: str) -> None:
        self._change(revision, tab, inputs=inputs)

    def switch(self, key: str, inputs: dict[str, Any], revision: int) -> None:
        self._change(revision, methodology=key, inputs=inputs)

    def confirm(self, path: str) -> None:
        self._change(self.revision, **workflow.confirmation_of(self.edited, [path]))

    def _change(self, revision: int, tab: str = "", **changes: Any) -> None:
        with self._saving():
            workflow.edit_design(self.person, self.version, self.edited.design, revision, tab, **changes)

    def url(self, step: str) -> str:
        return reverse("design_wizard", args=[self.version.estimate_id, self.edited.design, step])


def _caption(version: Version, design: Version) -> str:
    if design.design != version.design:
        return _("You are editing the option “{name}”, which counts in no total.").format(name=design.design_name)
    return _("You are editing the chosen design, “{name}”.").format(name=design.design_name) if version.options else ""


def wizard(request: HttpRequest, pk: int, step: str | None = None) -> HttpResponse:
    version = latest_version(request, pk, Role.OFFICER)
    person = access.person_of(request)
    # A post goes on to the wizard, which shows what was typed and why it could not be saved.
    if not version.methodology or (version.status != Status.DRAFT and request.method != "POST"):
        return redirect(version)
    return views.wizard(request, VersionDraft(person, version), step, person.number_format)


def design_wizard(request: HttpRequest, version: Version, design: Version, step: str | None = None) -> HttpResponse:
    person = access.person_of(request)
    return views.wizard(request, DesignDraft(person, version, design), step, person.number_format)


def with_links(person: Person, draft: Version, calculation: Calculation, problems: list[Problem]) -> list[Any]:
    """Each problem with the address of the step at which to mend it."""
    return views.linked(VersionDraft(person, draft), calculation, problems)
