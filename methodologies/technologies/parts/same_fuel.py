"""A project's fuel that may be the baseline's, and then takes the officer's own values for that."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from methodologies.engine import Choice, Condition, Default, Inferred, Input, Scope, Term
from methodologies.parts.fuel import Fuel

WORDS = "your value for the baseline, if the fuel is the same, or else the usual default"


@dataclass(frozen=True)
class SameFuel:
    """Otherwise an own value on one side alone would pass for a saving."""

    baseline: Fuel
    project: Fuel

    def choice(self, question: str) -> Choice:
        same = Inferred("the baseline's fuel", lambda x: x[self.baseline.name()])
        return replace(self.project.choice(question), default=same)

    def properties(self) -> list[Input]:
        """Those of the project's fuel."""
        inputs = {declared.name.removeprefix(self.project.name()): declared for declared in self.project.properties()}
        published_density = inputs["_density"].default.find
        inherited: dict[str, Callable[[Scope], Term]] = {
            "_ncv": lambda x: self._ncv_by_mass(x, published_density),
            "_density": lambda x: x[self.baseline.name("_density")],
            "_fnrb": lambda x: x[self.baseline.name("_fnrb")],
            "_factor": self.baseline.factor,
        }
        for suffix, find in inherited.items():
            inputs[suffix] = self._with_default(inputs[suffix], suffix, find)
        no_own_factor = Condition(
            "it takes no own factor from the baseline", lambda x: not self._inherits(x, "_factor")
        )
        inputs["_fnrb"] = replace(inputs["_fnrb"], when=inputs["_fnrb"].when & no_own_factor)
        return list(inputs.values())

    def _with_default(self, declared: Input, suffix: str, inherited: Callable[[Scope], Term]) -> Input:
        def find(x: Scope) -> Term:
            return inherited(x) if self._inherits(x, suffix) else declared.default.find(x)

        return replace(declared, default=Default(WORDS, find))

    def _inherits(self, x: Scope, suffix: str) -> bool:
        name = self.baseline.name(suffix)
        return x.given(name) and x[self.project.name()] == x[self.baseline.name()] and x.get(name) is not None

    def _ncv_by_mass(self, x: Scope, published_density: Callable[[Scope], Term]) -> Term:
        """A default is always in its input's first unit, but the baseline's value may be by volume."""
        ncv = x[self.baseline.name("_ncv")]
        if ncv.measures("GJ/t"):
            return ncv
        density = x.get(self.project.name("_density")) or x.get(self.baseline.name("_density"))
        return ncv / (density or published_density(x))
