"""The tables as a database's migrations have left them, which may be older than this release's models."""

from collections.abc import Iterable

from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from ghgportal.core.triggers import drop_guards
from ghgportal.management.backup.archive import BackupError

# App labels. The cache is left out too, as it has no model.
LEFT_OUT = {"sessions", "django_tasks_database", "mail"}


def applied_migrations() -> list[list[str]]:
    loader = MigrationLoader(connection)
    applied = [(app, name) for app, name in loader.applied_migrations if app not in LEFT_OUT]
    replaced = {key for squashed in loader.replacements.values() for key in squashed.replaces}
    _require_known(set(applied) - replaced, loader, "database")
    return sorted(list(key) for key in applied if key in loader.graph.nodes)


def all_models() -> dict[str, type[Model]]:
    """By table, with those of histories and many-to-many fields."""
    loader = MigrationLoader(connection)
    state = loader.project_state([key for key in loader.applied_migrations if key in loader.graph.nodes])
    found = state.apps.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def kept_models() -> dict[str, type[Model]]:
    return {table: model for table, model in sorted(all_models().items()) if model._meta.app_label not in LEFT_OUT}


def rebuild(migrations: list[list[str]]) -> None:
    """Drop the portal's tables, and make them as these migrations do."""
    _drop_tables()
    wanted = {(app, name) for app, name in migrations}
    executor = MigrationExecutor(connection)
    loader = executor.loader
    _require_known(wanted, loader, "archive")
    if wanted - loader.graph.nodes.keys():  # Some have been squashed since, so run the originals.
        for squashed in wanted & loader.replacements.keys():
            wanted.update(loader.replacements[squashed].replaces)
        wanted -= loader.replacements.keys()
        loader.replace_migrations = False  # type: ignore[attr-defined]
        loader.build_graph()
    everything = executor.migration_plan(loader.graph.leaf_nodes(), clean_start=True)
    plan = [(each, backwards) for each, backwards in everything if (each.app_label, each.name) in wanted]
    executor.migrate([], plan)


def _drop_tables() -> None:
    drop_guards(connection.alias)
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in [*all_models(), MigrationRecorder.Migration._meta.db_table]:
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{cascade}")


def _require_known(migrations: Iterable[tuple[str, str]], loader: MigrationLoader, holder: str) -> None:
    unknown = sorted(".".join(key) for key in migrations if key not in loader.disk_migrations)
    if unknown:
        raise BackupError(
            f"The {holder} has migrations that this release lacks ({', '.join(unknown)}). Use the release that made it."
        )
