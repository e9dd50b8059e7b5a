"""What a draft needs before it can be submitted."""

from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.db.models.lookups import IsNull
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from ghgportal.core.errors import Refused
from ghgportal.projects.costs import cost_obstacles
from ghgportal.projects.designs import options_of
from ghgportal.projects.models import Action, Version, stated_or_inherited
from ghgportal.projects.records import calculation_of
from methodologies.drafts import blockers
from methodologies.engine.calculation import Calculation
from methodologies.engine.problems import Problem
from methodologies.registry import registry

REQUIRED_TO_SUBMIT = (
    "result",
    "description",
    "location",
    "role",
    "implementation_status",
    "start_date",
    "intended_results",
    "boundary",
    "baseline_scenario",
)
NEEDLESS_FOR_ZERO = ("boundary", "baseline_scenario")


@dataclass(frozen=True)
class Outstanding:
    """False if nothing is."""

    problems: list[Problem]  # Of the calculation.
    description: list[str]  # The names of the action's fields that are still to be filled in.
    options: list[Version]  # Those whose own calculation or costs have problems, as `designs` gives them.
    costs: list[Problem]  # Why its costs give no cost per tonne.

    def __bool__(self) -> bool:
        return bool(self.problems or self.description or self.options or self.costs)

    @property
    def description_labels(self) -> list[str]:
        return [capfirst(str(field.verbose_name)) for field in Action._meta.fields if field.name in self.description]


class NotReady(Refused):
    def __init__(self, lacking: Outstanding) -> None:
        if lacking.problems:
            message = _("The calculation is not complete yet.")
        elif lacking.description:
            message = _("Complete the action's description first.")
        elif lacking.costs:
            message = lacking.costs[0].message
        else:
            message = unfinished_message(lacking.options[0])
        super().__init__(message)
        self.outstanding = lacking


def outstanding(draft: Version, calculation: Calculation | None) -> Outstanding:
    """A draft that reports zero has no calculation."""
    problems = blockers(calculation) if calculation else []
    options = [option for option in options_of(draft) if outstanding_in_design(option)]
    costs = cost_obstacles(draft.costs, draft.lifetime, calculation)
    return Outstanding(problems, missing_description(draft.estimate.action, draft.methodology), options, costs)


def outstanding_in_design(design: Version) -> Outstanding:
    """Only what it has of its own."""
    calculation = calculation_of(design) if design.methodology else None
    problems = blockers(calculation) if calculation else []
    return Outstanding(problems, [], [], cost_obstacles(design.costs, design.lifetime, calculation))


def unfinished_message(option: Version) -> str:
    return _("Finish or delete the option “{name}”.").format(name=option.design_name)


def missing_description(action: Action, methodology: str = "") -> list[str]:
    """The names of the fields that an estimate under `methodology`, or else the action's own, still needs."""
    methodology = methodology or action.methodology
    whole = action.in_full
    values = {name: getattr(whole, name) for name in REQUIRED_TO_SUBMIT}
    values["result"] = action.result_under(methodology)
    needless = () if methodology else NEEDLESS_FOR_ZERO
    return [name for name, value in values.items() if not value and name not in needless]


def candidates(drafts: QuerySet[Version]) -> QuerySet[Version]:
    """Those that the stored columns do not rule out, for a long list. `outstanding` has the last word on each."""
    drafts = drafts.filter(emission_reduction__isnull=False)
    for name in REQUIRED_TO_SUBMIT:
        drafts = drafts.exclude(_lacks(name))
    return drafts


def _lacks(name: str) -> Q:
    if name == "result":
        several = [each.key for each in registry().values() if len(each.results) > 1]
        return Q(estimate__action__result="", methodology__in=several)
    empty = Q(IsNull(stated_or_inherited(name, "estimate__action__"), True))
    return empty & ~Q(methodology="") if name in NEEDLESS_FOR_ZERO else empty
