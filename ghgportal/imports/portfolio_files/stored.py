"""The projects, actions and estimates that a file's rows name, as they stand."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from factors.names import folded
from ghgportal.accounts.models import OperatingUnit
from ghgportal.imports.portfolio_files.bulk import batches
from ghgportal.imports.portfolio_files.rows import Key
from ghgportal.projects.models import Action, Project, Version


class Standing(NamedTuple):
    """If this is the same at two times, nobody changed the row's project, action or latest version in between."""

    project: int | None
    project_revision: int | None
    action: int | None
    action_revision: int | None
    estimates: int
    version: int | None
    version_revision: int | None
    status: str | None

    @property
    def has_other_years(self) -> bool:
        return self.estimates > (1 if self.version else 0)


class Stored:
    """With `lock`, nobody else can change any of it until the transaction ends."""

    def __init__(self, keys: Iterable[Key], lock: bool = False) -> None:
        self._lock = lock
        # The id and revision of each project and action, by its parent's id and its folded name.
        self._projects: dict[tuple[int, str], tuple[int, int]] = {}
        self._actions: dict[tuple[int | None, str], tuple[int, int]] = {}
        # The id, revision and status of the latest version, by action and then by year and kind.
        self._latest: dict[int | None, dict[tuple[int, str], tuple[int, int, str]]] = {}
        # Earlier releases let in names that differ only in case, spacing or Unicode form.
        self.twin_projects: set[int] = set()
        self.twin_actions: set[int] = set()
        self._read_projects({key.of_project for key in keys})
        for projects in batches(pk for pk, _ in self._projects.values()):
            self._read_actions(projects)

    def standing(self, key: Key) -> Standing:
        project, project_revision = self._projects.get(key.of_project, (None, None))
        action, action_revision = self._actions.get((project, key.action), (None, None))
        years = self._latest.get(action, {})
        version, version_revision, status = years.get((key.year, key.kind), (None, None, None))
        return Standing(
            project, project_revision, action, action_revision, len(years), version, version_revision, status
        )

    def _read_projects(self, wanted: set[tuple[int, str]]) -> None:
        units = [pk for (pk,) in self._rows(OperatingUnit, "pk", pk__in={unit for unit, _ in wanted})]
        for unit, name, pk, revision in self._rows(Project, "unit", "name", "pk", "revision", unit__in=units):
            key = (unit, folded(name))
            if key in self._projects:
                self.twin_projects.add(pk)
            if key in wanted:
                self._projects[key] = pk, revision

    def _read_actions(self, projects: list[int]) -> None:
        fields: tuple[str, ...] = ("project", "name", "pk", "revision")
        for project, name, pk, revision in self._rows(Action, *fields, project__in=projects):
            key = (project, folded(name))
            if key in self._actions:
                self.twin_actions.add(pk)
            self._actions[key] = pk, revision
        fields = ("estimate__action", "year", "kind", "pk", "revision", "status")
        for action, year, kind, pk, revision, status in self._rows(
            Version, *fields, estimate__action__project__in=projects
        ):
            self._latest.setdefault(action, {})[year, kind] = pk, revision, status

    def _rows(self, model: Any, *fields: str, **lookup: Any) -> Any:
        found = model.objects.filter(**lookup).order_by("pk")
        if self._lock:
            found = found.select_for_update(no_key=True)
        return found.values_list(*fields)
