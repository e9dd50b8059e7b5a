"""Running a methodology on a set of inputs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from methodologies.engine.lookup import Factors, tables_for
from methodologies.engine.meanings import Meaning
from methodologies.engine.methodology import BASELINE, PROJECT, Emissions, Methodology, Period
from methodologies.engine.numbers import rounded
from methodologies.engine.overrides import doubt_overrides
from methodologies.engine.problems import NoDefault, Problem, Refusal, Undecided
from methodologies.engine.schema import Total
from methodologies.engine.scope import Scope, Setting
from methodologies.engine.terms import Step, Term, total
from methodologies.engine.words import _

TOTALS: tuple[Total, ...] = ("baseline_emissions", "project_emissions", "leakage_emissions", "emission_reduction")


@dataclass(frozen=True)
class Result:
    emissions: Emissions
    totals: Mapping[str, Step]  # By the names in TOTALS.
    safeguard: bool  # The project emits enough for ADB to require monitoring.

    @cached_property
    def periods(self) -> list[Period]:
        return list(self.emissions.periods)


class Calculation:
    """Has either `errors` or a `result`.

    A draft keeps answers to questions that no longer apply, in case the officer goes back to them; as a `draft`,
    the calculation passes over these in silence.
    """

    def __init__(
        self,
        methodology: Methodology,
        country: str,
        year: int,
        inputs: Mapping[str, Any],
        factors: Factors,
        editions: Mapping[str, str] | None = None,
        draft: bool = False,
        origins: Mapping[str, Mapping[str, Any]] | None = None,
    ) -> None:
        self.methodology = methodology
        self.country = country
        self.year = year
        self.origins = origins or {}  # What a draft's own values were entered for: see `methodologies.origins`.
        setting = Setting(country, tables_for(factors, year, editions or {}))
        self.errors = setting.errors
        self.warnings = setting.warnings
        self.scope = Scope(setting, methodology.declared, inputs)
        self.result: Result | None = None
        try:
            for scope in self.scope.walk():
                scope.examine()
                if not draft:
                    _refuse_bad_leftovers(scope)
            if not self.errors:
                self.result = self._compute()
        except Refusal as refusal:
            self.errors.append(refusal.problem)
        except NoDefault as missing:
            self.errors.append(Problem(None, str(missing)))
        except ArithmeticError:
            self.errors.append(Problem(None, _("An input is so large or so near zero that there is no finite result.")))
        for scope in self.scope.walk():
            doubt_overrides(scope)
        if self.result and not draft:
            self._warn_of_unused()

    @property
    def reduction(self) -> float | None:
        return self.result.totals["emission_reduction"].value if self.result else None

    def quantity(self, meaning: Meaning) -> Term | None:
        """The value of the quantity that has this meaning, or None if no such input applies."""
        for declared in self.scope.asked(self.methodology.declared.meaning(meaning)):
            return self.scope[declared.name]
        return None

    def _compute(self) -> Result:
        x = self.scope
        emissions = self.methodology.compute(x)
        baseline = _named(BASELINE, emissions.baseline)
        project = _named(PROJECT, emissions.project)
        leakage = _named("Leakage emissions", total([*emissions.leakage, x.leakage]))
        reduction = _named("Emission reduction", baseline - project - leakage)
        if reduction.value < 0:
            x.warn(
                None,
                _("Emissions rise by {reduction} tCO2e a year: the reduction is negative.").format(
                    reduction=rounded(-reduction.value)
                ),
            )
        threshold = x.tables.constant("safeguard-threshold")
        if project >= threshold:
            x.warn(
                None,
                _(
                    "Project emissions of {project} tCO2e a year reach {threshold}, from which ADB's safeguards require"
                    " them to be monitored and reported (¶2)."
                ).format(project=rounded(project.value), threshold=rounded(threshold.value)),
            )
        totals: dict[str, Step] = dict(zip(TOTALS, (baseline, project, leakage, reduction), strict=True))
        return Result(emissions, totals, safeguard=project >= threshold)

    def _warn_of_unused(self) -> None:
        for scope in self.scope.walk():
            for name in scope.entries:
                if name not in scope.used and scope.given(name):
                    scope.warn(name, _("This is not used with the choices made, so it has no effect on the result."))


def _refuse_bad_leftovers(scope: Scope) -> None:
    """A negative amount or a misspelt choice is an error even where the chosen path would not have used it."""
    for name in scope.entries:
        try:
            if name not in scope.declared or not scope.given(name) or scope.in_force(name):
                continue
        except Undecided:
            pass
        faults = []
        for declared in scope.declared[name]:
            try:
                declared.read(scope.entries[name], scope.without(name))
            except ValueError as fault:
                faults.append(str(fault))
            except Undecided:
                continue
        if len(faults) == len(scope.declared[name]):
            scope.setting.errors.append(Problem(scope.path(name), faults[0]))


def _named(label: str, term: Term) -> Step:
    if isinstance(term, Step) and (term.label, term.unit_name, term.group) == (label, "tCO2e", ""):
        return term
    return Step(label, "tCO2e", term)
