"""The editions that come with the portal, read from files. Calculations use these when there is no database."""

import csv
from collections.abc import Sequence
from functools import cache, partial

from factors.countries import country_names
from factors.tables import DATA, Column, PublishedEdition, Row, Table, tables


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
    return tuple(
        PublishedEdition(
            table, name, about["title"], about["source"], about.get("applies_from"), partial(_read_rows, table, name)
        )
        for name, about in table.shipped.items()
    )


def _read_rows(table: Table, edition: str) -> dict[str, Row]:
    """An edition is one file, or a folder with a file for each topic."""
    rows: dict[str, Row] = {}
    folder = DATA / table.key
    for path in sorted(folder.glob(f"{edition}/*.csv")) or [folder / f"{edition}.csv"]:
        with path.open(encoding="utf-8", newline="") as file:
            for line in csv.DictReader(file):
                row = {name: _cell(column, line.get(name, "")) for name, column in table.columns.items()}
                rows[table.row_key(row)] = row | {"source": line.get("source", "")}
    return rows


def _cell(column: Column, text: str) -> float | str | None:
    if not text:
        return None
    if column.kind == "number":
        return float(text)
    return int(text) if column.kind == "year" else text
