"""Years in a row that have the same figures, so that a table can give them one line."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Year = Mapping[str, Any]


@dataclass
class Run:
    first: Year
    last: Year

    @property
    def is_one_year(self) -> bool:
        return self.first is self.last


def runs_of(years: Sequence[Year], figures: Sequence[str]) -> list[Run]:
    runs: list[Run] = []
    for year in years:
        if runs and all(math.isclose(year[name], runs[-1].first[name]) for name in figures):
            runs[-1].last = year
        else:
            runs.append(Run(year, year))
    return runs
