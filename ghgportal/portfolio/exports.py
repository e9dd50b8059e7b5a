"""A filtered list of estimates as CSV or xlsx: the figures in full, then the rows of CLEER Table 112."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.models import Person
from ghgportal.core.errors import Refused
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects.models import FURTHER_DETAILS, Version
from ghgportal.projects.records import description_of, work_out
from ghgportal.reports.table112 import labels, table_112, unfinished_table_112
from ghgportal.spreadsheets.writer import CSV, XLSX, write_csv, write_xlsx
from methodologies.engine.counts import COUNTS

CONTENT_TYPES = {"csv": CSV, "xlsx": XLSX}
COLUMNS = {
    "Estimate": "estimate_id",
    "Version": "number",
    "Status": "status",
    "Kind": "kind",
    "Methodology key": "methodology",
    "Country code": "country",
    "GWP set": "gwp",
    "Baseline emissions (tCO2e)": "baseline_emissions",
    "Project emissions (tCO2e)": "project_emissions",
    "Leakage emissions (tCO2e)": "leakage_emissions",
    "Emission reduction (tCO2e)": "emission_reduction",
    "Capacity (MW)": "capacity_mw",
    "Financing share (%)": "financing_share",
    "Fingerprint": "fingerprint",
    **{label: name for name, label in COUNTS.items()},
}


def export(person: Person, progress: Progress, query: dict[str, str], extension: str) -> Outcome:
    chosen = EstimateFilter(person, query)
    if not chosen.is_valid():
        raise Refused(_("Nothing was exported, because a filter is wrong."))
    versions = chosen.ordered.select_related("estimate__year", "estimate__action__project__unit")
    total = versions.count()
    units: set[int] = set()

    def rows() -> Iterator[list[Any]]:
        for done, version in enumerate(versions.iterator(200)):
            progress(done, total)
            units.add(version.unit_id)
            yield _row(version, person.number_format)

    headings = [*labels(organisation.name()), *COLUMNS, *FURTHER_DETAILS.values()]
    content = write_csv(headings, rows()) if extension == "csv" else write_xlsx(headings, rows(), "Estimates")
    return Outcome(f"estimates.{extension}", CONTENT_TYPES[extension], content, units=sorted(units))


def _row(version: Version, locale: str) -> list[Any]:
    record = work_out(version).record
    description = record["description"] if record else description_of(version)
    reported = table_112(record, locale) if record else unfinished_table_112(description, locale)
    return [
        *(text for _label, text in reported),
        *(getattr(version, name) for name in COLUMNS.values()),
        *(description.get(name, "") for name in FURTHER_DETAILS),
    ]
