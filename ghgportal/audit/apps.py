from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.db import connections
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _

from ghgportal.core.triggers import guard


class AuditConfig(AppConfig):
    name = "ghgportal.audit"
    verbose_name = _("Audit")

    def ready(self) -> None:
        from ghgportal.audit.sources import sources

        import_module("ghgportal.audit.recorder")
        for model in {source.model for source in sources().values()}:
            for operation in ("UPDATE", "DELETE"):
                guard(model, "kept", operation, "1 = 1", "The audit log cannot be changed.")
        post_migrate.connect(index_histories, sender=self)


def index_histories(using: str, **signal: Any) -> None:
    """Indexes in the log's order. Made here, not in migrations, so that any app's new history table gets them."""
    from ghgportal.audit.sources import histories

    connection = connections[using]
    indexes = {"who": "history_user_id, history_date, history_id"}
    if connection.vendor != "sqlite":  # There, simple-history's index of dates already ends with the key.
        indexes["when"] = "history_date, history_id"
    history_tables = {model._meta.db_table for model in histories()}
    existing_tables = set(connection.introspection.table_names())
    with connection.cursor() as cursor:
        for table in history_tables & existing_tables:
            for name, columns in indexes.items():
                cursor.execute(f'CREATE INDEX IF NOT EXISTS "{table}_{name}" ON "{table}" ({columns})')
