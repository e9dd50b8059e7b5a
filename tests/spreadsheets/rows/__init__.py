import csv
import io

from ghgportal.spreadsheets.rows.files import read_rows, write_results

HEADINGS = "project,country,year,methodology,baseline,connection,basis"
SOLAR = "Schools,PHL,2024,cleer-solar-pv,grid,distributed,capacity"


def calculated(content):
    output = io.BytesIO()
    write_results(read_rows(content.encode() if isinstance(content, str) else content, "rows"), output)
    return list(csv.DictReader(io.StringIO(output.getvalue().decode())))


def as_row(case):
    """A case's cells by heading."""
    row = {name: case[name] for name in ("methodology", "country", "year")}
    row |= {f"editions.{table}": key for table, key in case.get("editions", {}).items()}
    return row | dict(_cells(case["inputs"]))


def _cells(inputs, prefix=""):
    for name, entry in inputs.items():
        if isinstance(entry, list):
            for number, row in enumerate(entry):
                yield from _cells(row, f"{name}[{number}].")
        elif isinstance(entry, dict):
            yield prefix + name, f"{entry['value']} {entry.get('unit', '')}".strip()
            yield f"{prefix}{name} source", entry.get("source")
        else:
            yield prefix + name, entry
