"""Database triggers that refuse changes to frozen records, on SQLite and PostgreSQL.

They are dropped before migrations and installed after them, because SQLite loses a table's triggers whenever a
migration remakes it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from django.db import DEFAULT_DB_ALIAS, connections, models, transaction

Operation = Literal["INSERT", "UPDATE", "DELETE"]

_PREFIX = "guard_"
_LONGEST_NAME = 63  # PostgreSQL silently shortens longer ones.


@dataclass(frozen=True)
class _Guard:
    name: str
    table: str
    operation: Operation
    when: str
    message: str

    def statements(self, vendor: str) -> list[str]:
        message = "'{}'".format(self.message.replace("'", "''"))
        trigger = f'CREATE TRIGGER "{self.name}" BEFORE {self.operation} ON "{self.table}" FOR EACH ROW'
        if vendor == "sqlite":
            return [f"{trigger} WHEN ({self.when}) BEGIN SELECT RAISE(ABORT, {message}); END"]
        # PostgreSQL allows no subquery in a trigger's WHEN, so the condition goes in the function.
        return [
            f"""CREATE FUNCTION "{self.name}"() RETURNS trigger LANGUAGE plpgsql AS $guard$ BEGIN
                IF ({self.when}) THEN RAISE integrity_constraint_violation USING MESSAGE = {message}; END IF;
                RETURN {"OLD" if self.operation == "DELETE" else "NEW"};
            END $guard$""",
            f'{trigger} EXECUTE FUNCTION "{self.name}"()',
        ]


_guards: dict[str, _Guard] = {}


def guard(model: type[models.Model], name: str, operation: Operation, when: str, message: str) -> None:
    """Make `operation` raise IntegrityError where `when`, SQL over OLD and NEW, holds. Call from AppConfig.ready()."""
    table = model._meta.db_table
    trigger = f"{_PREFIX}{table}_{name}_{operation[0].lower()}"
    if len(trigger) > _LONGEST_NAME:
        raise ValueError(f"The trigger name {trigger} is longer than {_LONGEST_NAME} characters.")
    _guards[trigger] = _Guard(trigger, table, operation, when, message)


def changed(*columns: str) -> str:
    """SQL that is true if an update changes any of these database columns, and otherwise false, never null."""
    differs = 'COALESCE(OLD."{0}" <> NEW."{0}", (OLD."{0}" IS NULL) <> (NEW."{0}" IS NULL))'
    return f"({' OR '.join(differs.format(column) for column in columns)})"


@contextmanager
def unguarded(using: str = DEFAULT_DB_ALIAS) -> Iterator[None]:
    """Lift the guards for a flush or a restore. It is one transaction, so no other connection sees them lifted."""
    with transaction.atomic(using):
        drop_guards(using)
        yield
        install_guards(using)


def install_guards(using: str) -> None:
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        drop_guards(using)
        existing = connection.introspection.table_names(cursor)
        for each in _guards.values():
            if each.table in existing:
                for statement in each.statements(connection.vendor):
                    cursor.execute(statement)


def drop_guards(using: str) -> None:
    """Names come from the database, so guards that an earlier release installed go too."""
    connection = connections[using]
    if connection.vendor == "sqlite":
        listing = "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        drop = 'DROP TRIGGER "{}"'
    else:
        listing = "SELECT proname FROM pg_proc WHERE prorettype = 'trigger'::regtype AND pg_function_is_visible(oid)"
        drop = 'DROP FUNCTION "{}"() CASCADE'
    with connection.cursor() as cursor:
        cursor.execute(listing)
        for (name,) in cursor.fetchall():
            if name.startswith(_PREFIX):
                cursor.execute(drop.format(name))
