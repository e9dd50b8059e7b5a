"""Workbooks recomputed by IronCalc, a spreadsheet engine that shares no code with the portal."""

import io
import re
import tempfile
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path
from zipfile import ZipFile

import ironcalc
import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate, run
from methodologies.economics.figures import NAMES as COST_FIGURES
from methodologies.engine.calculation import TOTALS
from methodologies.registry import registry

FACTORS = ShippedFactors()


class Recomputed:
    """The cached values are spoilt first, so that every figure must come from its formula."""

    def __init__(self, content):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "book.xlsx").write_bytes(with_spoilt_cache(content))
            self.model = ironcalc.load_from_xlsx(str(Path(folder, "book.xlsx")))
        sheets = [sheet["name"] for sheet in self.model.get_worksheets_properties()]
        named = [name for name in self.model.get_defined_name_list() if not name["name"].startswith("_xlnm")]
        self.places = {}  # Each name's sheet and row.
        for name in named:
            sheet, _, cell = name["formula"].partition("!")
            assert name["name"] not in self.places
            self.places[name["name"]] = (sheets.index(sheet), int(cell.rpartition("$")[2]))
        self.model.evaluate()

    def __getitem__(self, name):
        return self.model.get_cell_value(*self.places[name], 2)

    def __setitem__(self, name, value):
        self.model.update_cell_with_number(*self.places[name], 2, value)
        self.model.evaluate()

    @contextmanager
    def changed(self, name, value):
        """The cell then gets back what it had, even if that was a formula."""
        content = self.model.get_cell_content(*self.places[name], 2)
        before = self[name]
        self[name] = value
        yield
        if content.startswith("="):
            self.model.set_user_input(*self.places[name], 2, content)
        else:
            self.model.update_cell_with_number(*self.places[name], 2, before)

    def line(self, name):
        return [self.model.get_cell_value(*self.places[name], column) for column in range(1, 7)]

    @property
    def totals(self):
        return {name: self[name] for name in TOTALS}

    @property
    def text(self):
        values = (self.model.get_cell_value(*cell) for cell in self.model.get_all_cells())
        return "\n".join(value for value in values if isinstance(value, str))


def with_spoilt_cache(content):
    output = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as source, ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f><v>-12345</v>", source.read(name)))
    return output.getvalue()


def close_to(expected):
    return expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-10, abs=1e-6)


def totals(found):
    return close_to({name: found[name] for name in TOTALS})


def examples(key):
    for example in registry()[key].examples:
        yield {"methodology": key, "country": example.country, "year": example.year, "inputs": dict(example.inputs)}


def with_value(case, paths, value, unit):
    """The case, with another value for the inputs at these paths."""
    case = deepcopy(case)
    for scope, declared in run(case, FACTORS)[0].scope.questions():
        if scope.path(declared.name) in paths:
            scope.within(case["inputs"])[declared.name] = {"value": value, "unit": unit}
    return case


def changed(case, paths, value, unit):
    return calculate(with_value(case, paths, value, unit), FACTORS)


def figures(found):
    """Every result of a record, by the name of its cell."""
    expected = {name: found[name] for name in TOTALS}
    if projection := found.get("projection"):
        lifetime = {"lifetime_reduction": projection["total"]}
        lifetime |= {f"reduction_to_{year}": total for year, total in projection["through"]}
        expected |= lifetime if projection["years"] else dict.fromkeys(lifetime, "None")
    if economics := found.get("economics"):
        expected |= {name: "None" if economics[name] is None else economics[name] for name in COST_FIGURES}
    return expected


def differences(book, found):
    """The cells whose result is not the record's, with both figures."""
    return {name: (book[name], value) for name, value in figures(found).items() if book[name] != close_to(value)}
