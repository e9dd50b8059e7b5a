"""A version's record: the engine's, with the description that CLEER Table 112 asks for."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils import translation
from django.utils.translation import gettext_noop

from factors.stored import StoredFactors
from ghgportal.accounts import organisation
from ghgportal.projects.checks import findings
from ghgportal.projects.designs import options_of
from ghgportal.projects.models import FURTHER_DETAILS, Kind, Version
from ghgportal.projects.service_dates import start_of_service
from methodologies.analysis import analysed
from methodologies.chooser.technologies import OTHER, technology_so_far
from methodologies.economics.costs import financing_share
from methodologies.engine import CLEER
from methodologies.engine.calculation import TOTALS, Calculation, Result
from methodologies.engine.counts import COUNTS
from methodologies.engine.lookup import Factors
from methodologies.engine.messages import restored, stored
from methodologies.engine.methodology import RESULTS
from methodologies.engine.numbers import rounded
from methodologies.engine.schema import Alternative, Description, Record, Remark
from methodologies.engine.words import _
from methodologies.origins import Answers, Origin, origins_after
from methodologies.registry import registry

SAME_SHARE_WITHIN = 0.5  # In percentage points, so that a share that was rounded still agrees.
FORMAT = 2  # Format 1 has no `messages`.

# The Clean Energy Results that have no methodology: CLEER's section for each, and why it reports zero.
REPORTS_ZERO = {
    "market-development": (
        gettext_noop("Section 3.7"),
        gettext_noop(
            "Developing a market may lower emissions later and indirectly, but by no amount that can be put on this year."
        ),
    ),
    "information": (
        gettext_noop("Section 3.8"),
        gettext_noop(
            "Better information prepares the way for reductions but makes none itself, so CLEER has it report zero."
        ),
    ),
}

_FIGURES = (*TOTALS, *COUNTS, "energy_generated_mwh", "energy_saved_mwh")
# The columns of a version that `summarise` fills in.
SUMMARY = (
    *("unit_id", "year_id", "kind", "technology", "country", "origins", "gwp", "financing_share", "capacity_mw"),
    *_FIGURES,
)


def country_of(version: Version) -> str:
    """A draft is always in its action's country, whether or not its own column has caught up."""
    return version.estimate.action.country if version.is_draft else version.country


def origins_of(version: Version, inputs: Mapping[str, Any], country: str) -> dict[str, Origin]:
    """What the version's own values would have been entered for, if it had these inputs and this country."""
    if not version.methodology or not version.country:
        return {}
    before = Answers(version.inputs, version.country, version.origins)
    return origins_after(registry()[version.methodology], before, inputs, country)


def set_inputs(draft: Version, inputs: dict[str, Any], country: str) -> None:
    """The one way to change either, without saving, so that no own value moves to another fuel or country unnoticed."""
    draft.origins = origins_of(draft, inputs, country)
    draft.inputs = inputs
    draft.country = country


def calculation_of(
    version: Version, inputs: Mapping[str, Any] | None = None, factors: Factors | None = None
) -> Calculation:
    """The version's inputs worked out with today's factors. Its action must have a methodology."""
    inputs = version.inputs if inputs is None else inputs
    return Calculation(
        registry()[version.methodology],
        country_of(version),
        version.estimate.year.year,
        inputs,
        factors or StoredFactors(),
        version.editions,
        draft=True,
        origins=origins_of(version, inputs, country_of(version)),
    )


def record_of(version: Version, calculation: Calculation | None = None) -> Record | None:
    """The frozen record; or for a draft, what it would be today, if the draft is complete.

    It is the same in every language, and reads as English until its texts are `translated`.
    """
    if not version.is_draft:
        return frozen_record(version)
    if version.methodology:
        calculation = calculation or calculation_of(version)
        if calculation.errors:
            return None
    record = _analysis_of(version, calculation) if calculation else _record_of_zero(version)
    if record["capacity_mw"] is None:
        record["capacity_mw"] = version.stated_capacity
    record["format"] = FORMAT
    record["description"] = description_of(version)
    record["warnings"] += _doubts_of_share(version)
    record["checks"] = findings(version, record)
    if version.options:
        record["design"] = {"id": version.design, "name": version.design_name}
        record["alternatives"] = alternatives_of(version)
    return restored(stored(record))


def alternatives_of(draft: Version) -> list[Alternative]:
    """Its options, worked out with today's factors."""
    factors = StoredFactors()
    alternatives: list[Alternative] = []
    for option in options_of(draft):
        calculation = calculation_of(option, factors=factors)
        record = None if calculation.errors else _analysis_of(option, calculation)
        alternatives.append({"id": option.design, "name": option.design_name, "record": record})
    return alternatives


def designs_in(record: Record) -> list[Alternative]:
    """Of a record that has alternatives. The chosen design comes first."""
    return [{**record["design"], "record": record}, *record["alternatives"]]


def designs_with_records(version: Version, record: Record | None) -> list[Alternative]:
    """The same for any appraisal, even a draft that has no `record` yet. The chosen design comes first."""
    alternatives = record.get("alternatives", []) if record else alternatives_of(version)
    return [{"id": version.design, "name": version.design_name, "record": record}, *alternatives]


def _analysis_of(version: Version, calculation: Calculation) -> Record:
    return analysed(calculation, version.ranges, version.lifetime, start_of_service(version), version.costs)


def frozen_record(version: Version) -> Record | None:
    """None for a draft."""
    return restored(version.record) if version.record else None


@dataclass(frozen=True)
class Worked:
    calculation: Calculation | None  # A draft's, unless it reports zero.
    record: Record | None  # None while a draft's inputs are incomplete.


def work_out(version: Version) -> Worked:
    """Its record. A draft's columns are made to agree with it, without saving."""
    if not version.is_draft:
        return Worked(None, frozen_record(version))
    calculation = calculation_of(version) if version.methodology else None
    summarise(version, calculation)
    return Worked(calculation, record_of(version, calculation))


def summarise(version: Version, calculation: Calculation | None = None) -> None:
    """Bring a draft's columns into line with its action and inputs, without saving."""
    set_inputs(version, version.inputs, version.estimate.action.country)
    version.capacity_mw = version.stated_capacity
    version.gwp = ""
    action = version.estimate.action
    version.unit_id = action.project.unit_id
    version.year_id = version.estimate.year_id
    version.financing_share = financing_share_of(version)
    version.kind = Kind.ACHIEVED
    version.technology = OTHER
    figures: dict[str, float] = dict.fromkeys(TOTALS, 0.0)
    if version.methodology:
        calculation = calculation or calculation_of(version)
        result = calculation.result
        version.kind = calculation.methodology.framework.kind
        version.technology = technology_so_far(calculation).key
        figures = _figures_of(result) if result else {}
        version.gwp = calculation.scope.tables.editions("gwp")[0].key
        if result and result.emissions.capacity:
            version.capacity_mw = result.emissions.capacity.to("MW")
    for name in _FIGURES:
        setattr(version, name, figures.get(name))


def financing_share_of(version: Version) -> float | None:
    """In percent: that which its costs give, or else that in the action's description."""
    from_costs = financing_share(version.costs)
    if from_costs is not None:
        return from_costs
    action = version.estimate.action
    return action.inherited.get("financing_share", action.financing_share)


def _doubts_of_share(version: Version) -> list[Remark]:
    from_costs = financing_share(version.costs)
    described = version.estimate.action.in_full.financing_share if from_costs is not None else None
    if from_costs is None or described is None or abs(from_costs - described) <= SAME_SHARE_WITHIN:
        return []
    message = _("This is {share}% of the investment, but the description says {described}%. The first is reported.")
    figures = {"share": rounded(from_costs), "described": rounded(described)}
    return [{"input": "costs.own_financing", "message": message.format(**figures)}]


def _figures_of(result: Result) -> dict[str, float]:
    figures = {name: step.value for name, step in result.totals.items()}
    for name, count in result.emissions.counts.items():
        figures[name] = count.to("")
    if generated := result.emissions.energy_generated:
        figures["energy_generated_mwh"] = generated.to("MWh")
    if saved := result.emissions.energy_saved:
        figures["energy_saved_mwh"] = saved.to("MWh")
    return figures


def same_figure(one: float | None, other: float | None) -> bool:
    if one is None or other is None:
        return one == other
    return math.isclose(one, other, rel_tol=1e-12)


def _record_of_zero(version: Version) -> Record:
    section, reason = REPORTS_ZERO[version.estimate.action.result]
    return {
        "methodology": "",
        "country": country_of(version),
        "year": version.estimate.year.year,
        "baseline_emissions": 0.0,
        "project_emissions": 0.0,
        "leakage_emissions": 0.0,
        "emission_reduction": 0.0,
        "capacity_mw": None,
        "warnings": [],
        "inputs": [],
        "steps": [],
        "factors": [],
        "errata": [],
        "about": {
            "title": gettext_noop("No quantifiable reduction"),
            "version": 1,
            "section": section,
            "kind": CLEER.kind,
            "gwp": "",
            "framework": CLEER.name,
            "document": CLEER.document,
            "zero_reason": reason,
        },
    }


def description_of(version: Version) -> Description:
    action = version.estimate.action.in_full
    year = version.estimate.year
    with translation.override(None):  # A record's fixed words are English, and are translated when shown.
        country = action.get_country_display()
        action_type = action.get_type_display()
        implementation_status = action.get_implementation_status_display()
    description: Description = {
        "organisation": organisation.name(),
        "unit": action.project.unit.name,
        "project": action.project.name,
        "project_number": action.project.number,
        "illustrative": action.project.illustrative,
        "action": action.name,
        "country": country,
        "result": RESULTS.get(action.result_under(version.methodology), ""),
        "type": action_type,
        "implementation_status": implementation_status,
        "description": action.description,
        "location": action.location,
        "partners": action.partners,
        "role": action.role,
        "intended_results": action.intended_results,
        "boundary": action.boundary,
        "baseline_scenario": action.baseline_scenario,
        "latitude": action.latitude,
        "longitude": action.longitude,
        "financing_share": financing_share_of(version),
        "start_date": str(action.start_date or ""),
        "completion_date": str(action.completion_date or ""),
        "year": year.label,
        "year_start": str(year.start),
        "year_end": str(year.end),
        "editions_reason": version.editions_reason,
        "assumptions": version.assumptions,
        "uncertainty": version.uncertainty,
    }
    for name in FURTHER_DETAILS:
        if action.states(name):
            description[name] = getattr(action, name)
    return description
