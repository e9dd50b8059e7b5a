"""Workbooks recomputed by IronCalc, a spreadsheet engine that shares no code with the portal."""

import io
import re
import tempfile
from pathlib import Path
from zipfile import ZipFile

import ironcalc

from methodologies.engine.calculation import TOTALS


class Recomputed:
    """The cached values are spoilt first, so that every figure must come from its formula."""

    def __init__(self, content):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "book.xlsx").write_bytes(with_spoilt_cache(content))
            self.model = ironcalc.load_from_xlsx(str(Path(folder, "book.xlsx")))
        self.rows = {
            name["name"]: int(name["formula"].rpartition("$")[2]) for name in self.model.get_defined_name_list()
        }
        self.model.evaluate()

    def __getitem__(self, name):
        return self.model.get_cell_value(0, self.rows[name], 2)

    def __setitem__(self, name, value):
        self.model.update_cell_with_number(0, self.rows[name], 2, value)
        self.model.evaluate()

    def line(self, name):
        return [self.model.get_cell_value(0, self.rows[name], column) for column in range(1, 7)]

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
