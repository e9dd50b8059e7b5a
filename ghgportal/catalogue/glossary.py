"""The words of the field and of the portal. The glossary page and docs/glossary.md are both made from these."""

from typing import NamedTuple

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _


class Entry(NamedTuple):
    word: Promise | str
    meaning: Promise


EMISSIONS = {
    "tco2e": Entry(
        "tCO2e",
        _(
            "Tonnes of carbon dioxide equivalent: the unit of every result. Other greenhouse gases, such as methane, are"
            " counted as the amount of CO2 that would warm the climate as much."
        ),
    ),
    "baseline": Entry(
        _("Baseline"),
        _(
            "What would have been emitted without the action. For solar panels on a school, it is the emissions of the"
            " power plants that would have supplied the same electricity."
        ),
    ),
    "project-emissions": Entry(
        _("Project emissions"),
        _("What the action itself emits, such as from the fuel that a new boiler burns. Also called gross emissions."),
    ),
    "leakage": Entry(
        _("Leakage"),
        _(
            "Emissions that the action causes outside its boundary, such as when a replaced generator is sold and goes on"
            " running elsewhere. The word does not mean a leak from a pipe."
        ),
    ),
    "reduction": Entry(
        _("Emission reduction"),
        _(
            "The baseline emissions, minus the project emissions, minus the leakage, in one year. If it is below zero, the"
            " action increases emissions."
        ),
    ),
    "boundary": Entry(_("Boundary"), _("The sites, equipment and sources of emissions that an estimate includes.")),
    "double-counting": Entry(
        _("Double counting"),
        _("Counting one reduction twice, such as when two operating units report the same power plant."),
    ),
    "interval": Entry(
        _("95% interval"),
        _(
            "The range in which the reduction is 95% likely to lie, given how uncertain each input and factor is. It does"
            " not cover a wrong choice of baseline."
        ),
    ),
    "projection": Entry(
        _("Lifetime projection"),
        _(
            "The yearly reduction, continued over all the years in which the equipment is expected to run. It is a"
            " forecast, and is never added to what was achieved."
        ),
    ),
    "ramp-up": Entry(
        _("Ramp-up"),
        _("The first years of an action, in which it runs at only a part of its full output."),
    ),
    "safeguard": Entry(
        _("Safeguard monitoring"),
        _("A flag on an appraisal whose project emissions are so high that ADB's safeguards require monitoring them."),
    ),
}

WORK = {
    "operating-unit": Entry(
        _("Operating unit"),
        _("An office or department that owns projects. You see the projects of the units in which you have a role."),
    ),
    "action": Entry(
        _("Action"),
        _(
            "One thing that a project does, such as putting solar panels on schools. A project has one action or several."
        ),
    ),
    "estimate": Entry(
        _("Estimate"),
        _("The calculation for one action in one reporting year. It is either an appraisal or a result."),
    ),
    "appraisal": Entry(
        _("Appraisal"),
        _(
            "An estimate made before the action runs. It gives the reduction that is expected each year, by a methodology"
            " of ADB or the IFIs. Only an action's latest approved appraisal counts."
        ),
    ),
    "result": Entry(
        _("Result"),
        _(
            "An estimate for a year in which the action has run. It gives the reduction that was achieved, by a CLEER"
            " methodology. Achieved and expected reductions are never added together."
        ),
    ),
    "reporting-year": Entry(
        _("Reporting year"),
        _(
            "Your organisation's fiscal year, named after the calendar year in which it ends. Once an admin closes a year,"
            " its estimates cannot change."
        ),
    ),
    "option": Entry(
        _("Design option"),
        _("Another way to build the same action, kept beside an appraisal for comparison. It counts in no total."),
    ),
    "portfolio": Entry(
        _("Portfolio"),
        _("All the estimates that you may see, with their totals. By default, only approved estimates are counted."),
    ),
}

REVIEW = {
    "version": Entry(
        _("Version"),
        _(
            "One state of an estimate. It starts as a draft, which officers can change. They submit it, and a reviewer"
            " approves it or returns it. Any later change makes a new version."
        ),
    ),
    "record": Entry(
        _("Frozen record"),
        _(
            "The copy of all inputs, factors and steps that is stored when a draft is submitted. It never changes, even"
            " when new factors are published. Reports are made from it."
        ),
    ),
    "check": Entry(
        _("Quality check"),
        _(
            "An automatic test for something unusual, such as a large change from the year before. It does not stop a"
            " submission. The officer can answer it, and the reviewer reads the answer."
        ),
    ),
    "recall": Entry(
        _("Recalled version"),
        _("A submission that an officer took back before a reviewer decided on it. The work goes on in a new draft."),
    ),
    "correction": Entry(
        _("Correction"),
        _(
            "A new version of an approved estimate. The old version counts until the correction is approved. It is then"
            " marked as superseded, which means replaced."
        ),
    ),
    "withdrawal": Entry(
        _("Withdrawn version"),
        _("An approved version that was taken out of the totals, with a reason. It can still be read."),
    ),
    "fingerprint": Entry(
        _("Fingerprint"),
        _(
            "A code of 64 characters on every page of an approved report. It is calculated from the report's data, so"
            " other data would give another code. Enter it under “Verify a report” to see whether the report still holds."
        ),
    ),
}

METHODS = {
    "methodology": Entry(
        _("Methodology"),
        _("The questions and equations for one kind of action, such as wind power. Each belongs to a framework."),
    ),
    "framework": Entry(
        _("Framework"),
        _(
            "A published set of methodologies. The portal has three: CLEER for results, and those of ADB and the IFIs for"
            " appraisals. Their rules differ, so one plant can have a different figure under each."
        ),
    ),
    "cleer": Entry(
        "CLEER",
        _(
            "USAID's protocol for reporting the emission reductions of clean energy. Its Table 112 is the form in which an"
            " action is described and reported."
        ),
    ),
    "adb": Entry(_("ADB"), _("The Asian Development Bank. The portal follows its guidelines of 2017.")),
    "ifi": Entry(
        _("IFIs"),
        _(
            "International financial institutions, such as development banks. The portal follows their joint notes of 2015."
        ),
    ),
    "ruling": Entry(
        _("Ruling"),
        _("What the portal does where a published method has an error or a gap. The errata list every ruling."),
    ),
    "factor": Entry(
        _("Emission factor"),
        _("The emissions from one unit of something, such as a litre of diesel or a megawatt-hour of electricity."),
    ),
    "default": Entry(
        _("Default value"),
        _(
            "A figure that the portal supplies from its factor tables. If you have a better one, enter it with its source."
            " The portal calls that your own value, and shows it to the reviewer."
        ),
    ),
    "edition": Entry(
        _("Edition"),
        _(
            "One release of a factor table, such as the grid factors of 2021. A published edition never changes. Drafts"
            " follow new editions, and submitted estimates keep the ones that they used."
        ),
    ),
    "gwp": Entry(
        _("Global warming potential"),
        _("How many tonnes of CO2 warm the climate as much as one tonne of another gas does, over 100 years."),
    ),
}

ENERGY = {
    "capacity": Entry(
        _("Installed capacity"),
        _(
            "The most power that a plant can give, in kW or MW. Energy is power multiplied by time, in kWh or MWh: a plant"
            " that gives 1 MW for one hour generates 1 MWh."
        ),
    ),
    "capacity-factor": Entry(
        _("Capacity factor"),
        _("What a plant generates in a year, as a share of what it would generate at full power all year."),
    ),
    "grid-factor": Entry(
        _("Grid emission factor"),
        _(
            "The emissions avoided for each MWh that the grid no longer supplies. It combines the operating margin (the"
            " existing plants that run less) and the build margin (the new plants that are not built)."
        ),
    ),
    "firm": Entry(
        _("Firm and variable output"),
        _(
            "Firm output is there when it is needed, as from a geothermal plant. Variable output follows the weather, as"
            " from sun and wind. A grid has an emission factor for each."
        ),
    ),
    "line-loss": Entry(
        _("Line loss"),
        _("The share of electricity that is lost in the network between the power plants and the users."),
    ),
    "calorific-value": Entry(
        _("Net and gross energy"),
        _(
            "Two ways to state the energy in a fuel. Gross energy includes the heat in the water vapour from burning it,"
            " and net energy does not. The portal calculates with net energy, but most gas bills give gross energy."
        ),
    ),
    "non-renewable": Entry(
        _("Non-renewable share"),
        _("The share of wood that is cut faster than it grows back. Only this share of the wood's CO2 is counted."),
    ),
}

COSTS = {
    "investment-per-tonne": Entry(
        _("Investment per tonne"),
        _("The whole investment, from all financiers, divided by the tonnes reduced over the action's lifetime."),
    ),
    "financing-per-tonne": Entry(
        _("Our financing per tonne"),
        _("Only your organisation's part of the investment, divided by all the tonnes reduced over the lifetime."),
    ),
    "net-cost": Entry(
        _("Net cost per tonne"),
        _(
            "What the action costs more than the baseline over its lifetime, divided by its tonnes. Both are discounted."
            " If it is below zero, the action saves money. Also called the abatement cost."
        ),
    ),
    "discount-rate": Entry(
        _("Discount rate"),
        _(
            "The yearly rate by which later amounts count for less than today's. The portal uses a real rate, which leaves"
            " out inflation."
        ),
    ),
    "price-year": Entry(
        _("Price year"),
        _(
            "The year whose prices the costs are stated in. The portal never converts between price years or currencies."
        ),
    ),
    "carbon-price": Entry(
        _("Shadow carbon price"),
        _("A value put on each tonne of CO2, in order to compare projects. Nobody pays it or receives it."),
    ),
}

SECTIONS = [
    (_("Emissions"), EMISSIONS),
    (_("Projects and estimates"), WORK),
    (_("From draft to report"), REVIEW),
    (_("Methods and factors"), METHODS),
    (_("Energy"), ENERGY),
    (_("Costs"), COSTS),
]
ENTRIES = {key: entry for _title, entries in SECTIONS for key, entry in entries.items()}
