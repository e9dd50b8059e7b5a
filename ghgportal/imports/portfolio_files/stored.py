"""The projects, actions and estimates that a file's rows name, as they stand."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ghgportal.imports.portfolio_files.bulk import batches
from ghgportal.imports.portfolio_files.rows import Key, folded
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


class Stored:
    """With `lock`, nobody else can change any of it until the transaction ends."""

    def __init__(self, keys: Iterable[Key], lock: bool = False) -> None:
        def rows(model: Any, *fields: str, **lookup: Any) -> Any:
            found = model.objects.filter(**lookup).order_by("pk")
            return (found.select_for_update() if lock else found).values_list(*fields).iterator()

        wanted = {key[:2] for key in keys}
        units = {unit for unit, _ in wanted}
        self._projects = {
            (unit, folded(name)): (pk, revision)
            for unit, name, pk, revision in rows(Project, "unit", "name", "pk", "revision", unit__in=units)
            if (unit, folded(name)) in wanted
        }
        self._actions: dict[tuple[int | None, str], tuple[int, int]] = {}
        self._latest: dict[int | None, dict[int, tuple[int, int, str]]] = {}
        for projects in batches(pk for pk, _ in self._projects.values()):
            for project, name, pk, revision in rows(Action, "project", "name", "pk", "revision", project__in=projects):
                self._actions[project, folded(name)] = pk, revision
            fields = ("estimate__action", "year", "pk", "revision", "status")
            for action, year, pk, revision, status in rows(Version, *fields, estimate__action__project__in=projects):
                self._latest.setdefault(action, {})[year] = pk, revision, status

    def standing(self, key: Key) -> Standing:
        project = self._projects.get(key[:2], (None, None))
        action = self._actions.get((project[0], key.action), (None, None))
        years = self._latest.get(action[0], {})
        return Standing._make((*project, *action, len(years), *years.get(key.year, (None, None, None))))
