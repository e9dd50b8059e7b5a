"""What is stored at one moment. It is read from the database, so that looking brings nothing up to date."""

import json
from collections import namedtuple

from django.db.models import TextField
from django.db.models.functions import Cast

from factors.models import Edition
from ghgportal.projects.models import Action, Project, ReportingYear, Version, YearRequest

COLUMNS = [field.attname for field in Version._meta.concrete_fields if field.name != "record"]


class StoredVersion(namedtuple("StoredVersion", [*COLUMNS, "action_id", "record_text"])):
    @property
    def record(self):
        return json.loads(self.record_text)

    @property
    def page(self):
        return f"/estimates/{self.estimate_id}/versions/{self.number}/"


class Snapshot:
    """Rows by their keys, oldest first."""

    def __init__(self):
        versions = Version.objects.order_by("pk").values_list(*COLUMNS, "estimate__action", Cast("record", TextField()))
        self.versions = {version.id: version for version in map(StoredVersion._make, versions)}
        self.actions = _rows(Action.objects)
        self.projects = _rows(Project.objects, "id", "name", "unit_id", "revision", "responsible_id", "targets")
        self.year_requests = _rows(YearRequest.objects)
        self.years = _rows(ReportingYear.objects)
        self.editions = _rows(Edition.objects.filter(table="grid", shipped=False), "id", "title", "status")

    def name_of(self, version):
        return f"{self.actions[version.action_id].name} {self.years[version.year_id].year} v{version.number}"

    def changes_since(self, earlier):
        """Such as "versions added" and "actions.country"."""
        changes = set()
        for table, rows in vars(self).items():
            old_rows = getattr(earlier, table)
            if rows.keys() - old_rows.keys():
                changes.add(f"{table} added")
            if old_rows.keys() - rows.keys():
                changes.add(f"{table} removed")
            for key in rows.keys() & old_rows.keys():
                changes.update(f"{table}.{column}" for column in differing(old_rows[key], rows[key]))
        return changes


def differing(old, new):
    """The names of the columns."""
    return {name for name, was, now in zip(old._fields, old, new, strict=True) if was != now}


def designs_in(version):
    """The inputs of each, by its id."""
    return {version.design: version.inputs} | {int(key): option["inputs"] for key, option in version.options.items()}


def _rows(rows, *columns):
    return {row.id: row for row in rows.order_by("pk").values_list(*columns, named=True)}
