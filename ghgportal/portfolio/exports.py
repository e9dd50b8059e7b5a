"""A filtered list of estimates as CSV or xlsx: the figures in full, then the rows of CLEER Table 112."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.accounts.models import Person
from ghgportal.core.errors import Refused
from ghgportal.core.streaming import streamed
from ghgportal.jobs.runner import Outcome, Progress
from ghgportal.portfolio.filters import EstimateFilter
from ghgportal.projects.models import FURTHER_DETAILS, Version
from ghgportal.projects.outlook import Outlook, outlook_of
from ghgportal.projects.records import description_of, work_out
from ghgportal.reports.table112 import labels, table_112, unfinished_table_112
from ghgportal.spreadsheets.writer import CSV, XLSX, write_csv, write_xlsx
from methodologies.engine.counts import COUNTS
from methodologies.engine.lifetime import HORIZONS
from methodologies.engine.schema import Record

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
ENERGY = {
    "Energy generated (MWh)": "energy_generated_mwh",
    "Energy saved (MWh)": "energy_saved_mwh",
    "Energy delivered (MWh)": "energy_delivered_mwh",
}
LIFETIME = [
    "Lifetime reduction (tCO2e)",
    "Mean reduction over the lifetime (tCO2e a year)",
    *(f"Reduction through {horizon} (tCO2e)" for horizon in HORIZONS),
]
COSTS = {
    "Currency": "currency",
    "Price year": "price_year",
    "Investment": "investment",
    "Own financing": "own_financing",
    "Discount rate (%)": "discount_rate",
    "Investment per tonne": "investment_per_tonne",
    "Our financing per tonne": "own_financing_per_tonne",
    "Net cost per tonne": "abatement_cost",
}


def export(person: Person, progress: Progress, query: dict[str, str], extension: str) -> Outcome:
    chosen = EstimateFilter(person, query)
    if not chosen.is_valid():
        raise Refused(_("Nothing was exported, because a filter is wrong."))
    versions = chosen.ordered.select_related("estimate__year", "estimate__action__project__unit")
    total = versions.count()
    units: set[int] = set()

    def rows(stream: Iterator[Version]) -> Iterator[list[Any]]:
        for done, version in enumerate(stream):
            progress(done, total)
            units.add(version.unit_id)
            yield _row(version, person.number_format)

    headings = [*labels(organisation.name()), *COLUMNS, *FURTHER_DETAILS.values()]
    headings += ["Technology", *ENERGY, *LIFETIME, *COSTS]
    with streamed(versions, 200) as stream:
        table = rows(stream)
        content = write_csv(headings, table) if extension == "csv" else write_xlsx(headings, table, "Estimates")
    return Outcome(f"estimates.{extension}", CONTENT_TYPES[extension], content, units=sorted(units))


def _row(version: Version, locale: str) -> list[Any]:
    record = work_out(version).record
    description = record["description"] if record else description_of(version)
    reported = table_112(record, locale) if record else unfinished_table_112(description, locale)
    figures: Mapping[str, Any] = record or {}
    economics = figures.get("economics", {})
    return [
        *(text for _label, text in reported),
        *(getattr(version, name) for name in COLUMNS.values()),
        *(description.get(name, "") for name in FURTHER_DETAILS),
        version.technology,
        *(figures.get(name) for name in ENERGY.values()),
        *_lifetime(record),
        *(economics.get(name) for name in COSTS.values()),
    ]


def _lifetime(record: Record | None) -> Sequence[float | None]:
    outlook = outlook_of(record) if record else Outlook()
    if not record or outlook.lifetime_reduction is None:
        return [None] * len(LIFETIME)
    through = [total for _horizon, total in record["projection"]["through"]]
    return [outlook.lifetime_reduction, outlook.mean_reduction, *through]
