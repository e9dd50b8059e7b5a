import csv
import math
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

import xlsxwriter
from django.conf import settings

from benchmarks.portal import medians, report, row
from benchmarks.rows import plants, write_mixed_rows, write_rows
from factors.shipped import shipped_editions
from factors.tables import Row

COUNT = 10_000


def run() -> None:
    office = shutil.which("soffice")
    folder = settings.DATA_DIR
    if office is None:
        print("The calc part needs LibreOffice (soffice) on the PATH.", file=sys.stderr)
        return
    write_rows(folder / "rows.csv", COUNT, 2024)
    write_mixed_rows(folder / "mixed.csv", COUNT)
    _write_workbook(folder / "sheet.xlsx")

    def ours() -> None:
        _calc(folder / "rows.csv", folder / "ours.csv")

    def mixed() -> None:
        _calc(folder / "mixed.csv", folder / "ours-mixed.csv")

    def theirs() -> None:
        profile = f"-env:UserInstallation={(folder / 'office').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", "csv", "sheet.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)

    times = medians({"ours": ours, "theirs": theirs, "mixed": mixed}, 5)
    if not math.isclose(_total(folder / "ours.csv"), _total(folder / "sheet.csv"), rel_tol=1e-6):
        raise RuntimeError("The two did not work out the same figures.")
    report("`ghgportal calc`, 10,000 solar rows", times["ours"], "LibreOffice", times["theirs"], 0.5)
    work = "`ghgportal calc`, 10,000 rows of every methodology"
    against = f"LibreOffice on the solar rows, {times['theirs']:.1f} s"
    row(work, f"{times['mixed']:.1f} s", against, f"{times['mixed'] / times['theirs']:.1f}", "none", met=True)


def _calc(rows: Path, results: Path) -> None:
    """Fails if any row is refused."""
    with results.open("wb") as out:
        subprocess.run([sys.executable, "-m", "ghgportal", "calc", rows], stdout=out, check=True)


def _write_workbook(path: Path) -> None:
    """The same arithmetic as formulas with no stored values, each row looking up its country's three factors."""
    factors = _factors_by_country()
    with xlsxwriter.Workbook(path) as book:
        rows = book.add_worksheet("rows")
        factor_sheet = book.add_worksheet("factors")
        for index, (code, values) in enumerate(factors.items()):
            factor_sheet.write_row(index, 0, [code, *values])
        rows.write_row(0, 0, ["country", "capacity", "emission_reduction"])
        for index, plant in enumerate(plants(COUNT), 1):
            rows.write_row(index, 0, plant)
            rows.write_formula(index, 2, _formula(index + 1, len(factors)), None, "")


def _factors_by_country() -> dict[str, tuple[float, float, float]]:
    """The solar capacity factor, the line loss and the grid factor."""
    countries = _newest_rows("countries")
    losses = _newest_rows("line-losses")
    grids = _newest_rows("grid")
    regions = _newest_rows("regions")
    found = {}
    for code, country in countries.items():
        if code in grids:
            loss = losses[code]["total_loss_pct"] if code in losses else regions[country["region"]]["line_loss_pct"]
            found[code] = (country["solar_cf_pct"], loss, grids[code]["variable_t_per_mwh"])
    return found


def _newest_rows(table: str) -> Mapping[str, Row]:
    return shipped_editions(table)[-1].rows


def _formula(line: int, countries: int) -> str:
    share, loss, grid = (f"VLOOKUP(A{line},factors!$A$1:$D${countries},{column},0)" for column in (2, 3, 4))
    return f"=B{line}*{share}/100*8.76/(1-MIN({loss},15)/100)*{grid}"


def _total(path: Path) -> float:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return math.fsum(float(row["emission_reduction"]) for row in csv.DictReader(file))
