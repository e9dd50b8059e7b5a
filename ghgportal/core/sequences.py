"""SQLite remakes a table to add a column, and forgets the last id that it gave out.

A new row could then take a deleted row's id, and with it that row's history. So the ids are noted before migrations,
and put back after them.
"""

from django.db import connections

_before: dict[str, dict[str, int]] = {}  # By database, and then by table.


def note_last_ids(using: str) -> None:
    connection = connections[using]
    if connection.vendor != "sqlite":
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")
        if cursor.fetchone():
            cursor.execute("SELECT name, seq FROM sqlite_sequence")
            _before[using] = dict(cursor.fetchall())


def restore_last_ids(using: str) -> None:
    with connections[using].cursor() as cursor:
        for table, last in _before.pop(using, {}).items():
            cursor.execute("UPDATE sqlite_sequence SET seq = MAX(seq, %s) WHERE name = %s", [last, table])
            if not cursor.rowcount:
                cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
