"""The counterpart of a technology that is offered under both frameworks: the same wizard, under CLEER."""

from copy import deepcopy

from methodologies.counterparts.handover import Counterpart, as_typed
from methodologies.drafts import inferred_choices
from methodologies.engine import CLEER, Meaning, Quantity
from methodologies.engine.calculation import Calculation
from methodologies.engine.scope import Declaration


def same_technology(appraisal: Calculation) -> Counterpart:
    entries = inferred_choices(appraisal) | deepcopy(appraisal.scope.applied())
    hints = {}
    for scope, declared in appraisal.scope.questions():
        if _is_only_expected(declared) and scope.given(declared.name):
            hints[scope.path(declared.name)] = as_typed(scope, declared.name)
            del scope.within(entries)[declared.name]
    return Counterpart(f"{CLEER.key}-{appraisal.methodology.technology}", entries, hints)


def _is_only_expected(declared: Declaration) -> bool:
    return isinstance(declared, Quantity) and (declared.measured_yearly or declared.means is Meaning.CAPACITY)
