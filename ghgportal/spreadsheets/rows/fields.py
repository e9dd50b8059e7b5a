"""The columns that are not a methodology's inputs, each with its hint. A test holds them to the models."""

from methodologies.economics.costs import HINTS as COST_HINTS
from methodologies.economics.costs import LABELS as COST_LABELS
from methodologies.engine.methodology import RESULTS
from methodologies.engine.words import gettext_noop

KEY_FIELDS = {
    "project": gettext_noop("The project's name. Rows with the same name go into one project."),
    "action": gettext_noop("The action's name. One row is one action in one year."),
    "country": gettext_noop("Its name or its ISO code, such as Kenya or KEN."),
    "year": gettext_noop("The reporting year, such as 2024. It decides which editions of the factors apply."),
    "methodology": gettext_noop("The methodology's key, such as cleer-solar-pv."),
}

# CLEER Table 112 and section 2.2.1, under the names of the Action model's fields.
ACTION_FIELDS = {
    "result": gettext_noop("The Clean Energy Result that the action reports under."),
    "type": gettext_noop("The type of action."),
    "description": gettext_noop("What the action does."),
    "location": gettext_noop("The town, district or site."),
    "latitude": gettext_noop("In decimal degrees, from -90 to 90. South is negative."),
    "longitude": gettext_noop("In decimal degrees, from -180 to 180. West is negative."),
    "partners": gettext_noop("The partner organisations."),
    "role": gettext_noop("Your organisation's role in the action."),
    "implementation_status": gettext_noop("How far the action has got."),
    "start_date": gettext_noop("A date, such as 2024-03-31."),
    "completion_date": gettext_noop("A date, such as 2024-03-31."),
    "intended_results": gettext_noop("What the action is meant to achieve."),
    "boundary": gettext_noop("What the estimate takes in and leaves out."),
    "baseline_scenario": gettext_noop("What would have happened without the action."),
    "financing_share": gettext_noop("Your organisation's share of the financing, in percent: 35 is 35%."),
    "parent_programme": gettext_noop("The wider programme that the project belongs to."),
    "ghg_sources": gettext_noop("What emits because of the action."),
    "mitigated_sources": gettext_noop("What emits less because of the action."),
}

TABLE_112_FIELDS = {
    "project_number": gettext_noop("The project's number in your own records."),
    **ACTION_FIELDS,
    "assumptions": gettext_noop("What the year's estimate assumes."),
    "uncertainty": gettext_noop("In words, what is least certain in the estimate."),
    "stated_capacity": gettext_noop("The installed capacity in MW, where the methodology does not ask for it."),
}

FIELDS = KEY_FIELDS | TABLE_112_FIELDS

# What a calculation's `lifetime` and `costs` hold.
ASSUMPTION_FIELDS = {
    "lifetime.first_year": gettext_noop("The first year in service, such as 2027."),
    "lifetime.lifetime": gettext_noop("In years. Costs need it where the methodology has no default."),
    "lifetime.degradation": gettext_noop("How much of the first year's output is lost each year, in percent."),
    "lifetime.ramp_up": gettext_noop("The percent of full operation in each of the first years, such as 30; 70."),
    **{f"costs.{key}": hint for key, hint in COST_HINTS.items()},
}

# The English whose translations may head a column, besides those of the field's name.
FIELD_LABELS = {
    **{name: name for name in FIELDS},
    "year": "Reporting year",
    "operating_unit": "Operating unit",
    "result": "Clean Energy Result",
    "type": "type of action",
    "partners": "partner organisations",
    "completion_date": "date of completion",
    "boundary": "boundaries of the estimate",
    "financing_share": "share of the financing (%)",
    "ghg_sources": "GHG sources of the action",
    "mitigated_sources": "GHG sources mitigated",
    "lifetime.first_year": gettext_noop("First year in service"),
    "lifetime.lifetime": gettext_noop("Lifetime of the projection, in years"),
    "lifetime.degradation": gettext_noop("Yearly degradation in the projection, in percent"),
    "lifetime.ramp_up": gettext_noop("Ramp-up, in percent of full operation"),
    **{f"costs.{key}": label for key, label in COST_LABELS.items()},
}

FIELD_CHOICES = {
    "result": tuple(RESULTS),
    "type": ("technology", "policy", "capacity-building"),
    "implementation_status": ("planned", "ongoing", "completed", "postponed"),
}
