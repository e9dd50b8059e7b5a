"""The reporting years that an installation starts with: the current one and the two before it."""

from typing import Any

from django.db import connections
from django.utils import timezone

from ghgportal.accounts import organisation
from ghgportal.accounts.models import Membership, Organisation
from ghgportal.projects.models import Estimate, ReportingYear


def open_first_years(using: str, **signal: Any) -> None:
    tables = connections[using].introspection.table_names()
    if ReportingYear._meta.db_table not in tables or Organisation._meta.db_table not in tables:
        return  # The database is only part of the way through its migrations.
    years = ReportingYear.objects.using(using)
    if not years.exists():
        years.bulk_create(map(ReportingYear.fiscal, _first_years()))


def follow_fiscal_year(**signal: Any) -> None:
    """Put the years on the organisation's calendar, unless there are estimates or an admin has shaped a year."""
    years = list(ReportingYear.objects.all())
    month = organisation.first_month()
    if all(year.start.month == month for year in years):
        return
    if Estimate.objects.exists() or not all(map(_is_as_opened, years)):
        return
    wanted = set(_first_years())
    is_in_use = Membership.objects.exists()  # Someone's preview of an import may name a year.
    for year in years:
        if year.year in wanted or is_in_use:
            moved = ReportingYear.fiscal(year.year)
            year.label = moved.label
            year.start = moved.start
            year.end = moved.end
            year.save()
        else:
            year.delete()
    for number in sorted(wanted - {year.year for year in years}):
        ReportingYear.fiscal(number).save()


def _first_years() -> range:
    today = timezone.localdate()
    has_ended = ReportingYear.fiscal(today.year).end < today
    current = today.year + 1 if has_ended else today.year
    return range(current - 2, current + 1)


def _is_as_opened(year: ReportingYear) -> bool:
    usual = ReportingYear.fiscal(year.year, year.start.month)
    return not year.closed and (year.label, year.start, year.end) == (usual.label, usual.start, usual.end)
