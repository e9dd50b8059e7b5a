"""A project's fuel that may be the baseline's, and then takes the officer's own values for that."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from methodologies.engine import Choice, Condition, Default, Inferred, Input, Quantity, Scope, Term, given
from methodologies.parts.fuel import Fuel

WORDS = "the baseline's value if the fuel is the same, or else the published one"


@dataclass(frozen=True)
class SameFuel:
    """Otherwise an own value on one side alone would pass for a saving."""

    baseline: Fuel
    project: Fuel

    def choice(self, question: str) -> Choice:
        same = Inferred("the baseline's fuel", lambda x: x[self.baseline.name()])
        return replace(self.project.choice(question), default=same)

    def properties(self) -> list[Input]:
        """Those of the project's fuel. The same fuel has the baseline's non-renewable share within its factor."""
        inputs = {declared.name.removeprefix(self.project.name()): declared for declared in self.project.properties()}
        ncv, density, share, factor = (inputs[suffix] for suffix in ("_ncv", "_density", "_fnrb", "_factor"))
        differs = Condition("the fuel is not the baseline's", lambda x: not self._is_same(x))
        inputs["_ncv"] = _taking(ncv, lambda x: self._ncv(x, density))
        inputs["_density"] = _taking(density, lambda x: self._own_value(x, "_density"))
        inputs["_fnrb"] = replace(share, when=share.when & (differs | given(share.name)))
        inputs["_factor"] = _taking(factor, self._factor)
        return list(inputs.values())

    def _is_same(self, x: Scope) -> bool:
        return bool(x[self.project.name()] == x[self.baseline.name()])

    def _own_value(self, x: Scope, suffix: str) -> Term | None:
        name = self.baseline.name(suffix)
        return x.get(name) if x.given(name) and self._is_same(x) else None

    def _ncv(self, x: Scope, density: Input) -> Term | None:
        """A default is always in its input's first unit, which is by mass, but the baseline's may be by volume."""
        ncv = self._own_value(x, "_ncv")
        if ncv is None or ncv.measures("GJ/t"):
            return ncv
        return ncv / (x.get(density.name) or self._own_value(x, "_density") or density.default.find(x))

    def _factor(self, x: Scope) -> Term | None:
        if self._is_same(x) and x.get(self.project.name("_fnrb")) is None:
            return self.baseline.factor(x)
        return None


def _taking(declared: Input, from_baseline: Callable[[Scope], Term | None]) -> Input:
    """The same input, whose default is the baseline's value where there is one."""
    assert isinstance(declared, Quantity)

    def find(x: Scope) -> Term:
        taken = from_baseline(x)
        return x.step(declared.label, declared.unit, taken) if taken else declared.default.find(x)

    return replace(declared, default=Default(WORDS, find))
