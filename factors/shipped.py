"""The editions that come with the portal, read from files. Calculations use these when there is no database."""

import csv
from collections.abc import Sequence
from functools import cache, partial

from factors.countries import country_names
from factors.tables import DATA, Column, PublishedEdition, Row, Table, Value, tables


class ShippedFactors:
    def editions(self, table: str) -> Sequence[PublishedEdition]:
        return shipped_editions(table)

    def country_name(self, code: str) -> str | None:
        return country_names().get(code)


@cache
def shipped_editions(key: str) -> tuple[PublishedEdition, ...]:
    table = tables().get(key)
    if table is None:
        return ()
    return tuple(_edition(table, name) for name in table.shipped)


def _edition(table: Table, key: str) -> PublishedEdition:
    about = table.shipped[key]
    return PublishedEdition(
        table=table,
        key=key,
        title=about["title"],
        source=about["source"],
        applies_from=about.get("applies_from"),
        read_rows=partial(_read_rows, table, key),
    )


def _read_rows(table: Table, edition: str) -> dict[str, Row]:
    """An edition is one file, or a folder with a file for each topic."""
    rows: dict[str, Row] = {}
    folder = DATA / table.key
    paths = sorted(folder.glob(f"{edition}/*.csv")) or [folder / f"{edition}.csv"]
    for path in paths:
        with path.open(encoding="utf-8", newline="") as file:
            for line in csv.DictReader(file):
                row = {name: _read_cell(column, line.get(name, "")) for name, column in table.columns.items()}
                rows[table.row_key(row)] = row | {"source": line.get("source", "")}
    return rows


def _read_cell(column: Column, text: str) -> Value:
    if not text:
        return None
    if column.kind == "number":
        return float(text)
    return int(text) if column.kind == "year" else text
