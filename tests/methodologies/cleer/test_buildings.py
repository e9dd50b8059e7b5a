from dataclasses import replace

import pytest

from factors.shipped import ShippedFactors
from methodologies.cases import calculate


class WithDeemedSavings(ShippedFactors):
    def editions(self, table):
        found = super().editions(table)
        if table != "building-measures":
            return found
        rows = {key: row | {"saving_kwh": 500} for key, row in found[0].rows.items()}
        return [replace(found[0], read_rows=lambda: rows)]


def test_a_deemed_saving_that_an_admin_entered_is_the_default():
    inputs = {"measures": [{"measure": "door-closer", "units": 4}], "grid_factor": 0.5, "line_loss": 0}
    case = {"methodology": "cleer-buildings", "country": "VNM", "year": 2024, "inputs": inputs}
    assert calculate(case, WithDeemedSavings())["emission_reduction"] == pytest.approx(4 * 0.5 * 0.5)
