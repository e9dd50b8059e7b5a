"""The series in the table of shadow carbon prices."""

from dataclasses import dataclass

from methodologies.engine.lookup import Edition, Row, Tables
from methodologies.engine.numbers import shorten
from methodologies.engine.schema import CarbonSeries
from methodologies.engine.words import _

TABLE = "carbon-prices"


@dataclass(frozen=True)
class Series:
    key: str
    edition: Edition
    rows: list[Row]  # Earliest first.

    @property
    def title(self) -> str:
        return next((row["title"] for row in self.rows if row["title"]), self.key)

    def price_in(self, year: int) -> float:
        """That of the nearest year that the series has. Of two that are as near, the earlier."""
        nearest = min(self.rows, key=lambda row: abs(row["year"] - year))
        return float(nearest["price_per_tco2"])

    def as_json(self) -> CarbonSeries:
        first = self.rows[0]
        rates = (row["discount_rate_pct"] for row in self.rows if row["discount_rate_pct"] is not None)
        sources = dict.fromkeys(row.get("source") or self.edition.source for row in self.rows)
        return {
            "series": self.key,
            "title": self.title,
            "currency": first["currency"],
            "price_year": first["price_year"],
            "first_year": first["year"],
            "last_year": self.rows[-1]["year"],
            "prices": [[row["year"], row["price_per_tco2"]] for row in self.rows],
            "discount_rate": next(rates, None),
            "edition": self.edition.key,
            "edition_title": self.edition.title,
            "source": "; ".join(sources),
        }


def all_series(tables: Tables) -> dict[str, Series]:
    """Those of the edition that applies, by their keys."""
    edition = tables.editions(TABLE)[0]
    rows: dict[str, list[Row]] = {}
    for row in sorted(edition.rows.values(), key=lambda row: (row["series"], row["year"])):
        rows.setdefault(row["series"], []).append(row)
    return {key: Series(key, edition, its_rows) for key, its_rows in rows.items()}


def series_fault(key: str, tables: Tables) -> str:
    """Empty if there is such a series."""
    known = all_series(tables)
    if key in known:
        return ""
    message = _("“{key}” is not a series of carbon prices. Use one of: {known}.")
    return message.format(key=shorten(key), known=", ".join(known))
