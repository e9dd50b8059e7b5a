"""When an appraised plant is taken to enter service, unless the officer says otherwise."""

from datetime import date

from django.utils.translation import gettext_noop

from ghgportal.projects.models import Kind, ReportingYear, Version, kind_of
from methodologies.engine.lifetime import Start
from methodologies.own_lifetime import FIRST_YEARS

_ON_COMPLETION = gettext_noop("The plant is taken to enter service on the day after the action's date of completion.")
_ON_START = gettext_noop(
    "The action has no date of completion, so the plant is taken to enter service in the year that the action starts."
)
_ON_APPRAISAL = gettext_noop(
    "The action has no date of completion, so the plant is taken to enter service in the year of appraisal."
)


def start_of_service(version: Version) -> Start | None:
    """None for a result, whose equipment is already running."""
    if kind_of(version.methodology) != Kind.EXPECTED:
        return None
    action = version.estimate.action.in_full
    year = version.estimate.year
    if action.completion_date:
        day_after = date.fromordinal(min(action.completion_date.toordinal() + 1, date.max.toordinal()))
        return Start(_reporting_year_of(day_after, year), _ON_COMPLETION)
    if action.start_date and action.start_date > year.end:
        return Start(_reporting_year_of(action.start_date, year), _ON_START)
    return Start(year.year, _ON_APPRAISAL)


def _reporting_year_of(day: date, known: ReportingYear) -> int:
    """On the calendar of the `known` year, as the day's own year may not exist yet."""
    year = known.year + day.year - known.start.year
    if (day.month, day.day) < (known.start.month, known.start.day):
        year -= 1
    return min(max(year, FIRST_YEARS[0]), FIRST_YEARS[-1])
