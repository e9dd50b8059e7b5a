import pint
import pytest

from methodologies.engine.unit_symbols import SYMBOLS
from methodologies.engine.units import _DIMENSIONS, _sizes


def test_every_size_is_pints():
    registry = pint.UnitRegistry()
    assert set(_sizes()) == set(SYMBOLS.values())
    for definition, size in _sizes().items():
        quantity = registry.Quantity(definition).to_base_units()
        assert size.scale == pytest.approx(quantity.magnitude, rel=1e-15, abs=0), definition
        assert size.dimensions == tuple(quantity.dimensionality.get(name, 0) for name in _DIMENSIONS), definition
