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
from ghgportal.reports.languages import written_in
from ghgportal.reports.notices import is_adb, translation_notices
from ghgportal.reports.table112 import labels, table_112, unfinished_table_112
from ghgportal.spreadsheets.writer import CSV, XLSX, write_csv, write_xlsx
from methodologies.engine.counts import COUNTS
from methodologies.engine.lifetime import HORIZONS
from methodologies.engine.schema import Record
from methodologies.engine.words import Phrase, gettext_noop, is_translating, translated

CONTENT_TYPES = {"csv": CSV, "xlsx": XLSX}
COLUMNS = {
    gettext_noop("Estimate"): "estimate_id",
    gettext_noop("Version"): "number",
    gettext_noop("Status"): "status",
    gettext_noop("Kind"): "kind",
    gettext_noop("Methodology key"): "methodology",
    gettext_noop("Country code"): "country",
    gettext_noop("GWP set"): "gwp",
    gettext_noop("Baseline emissions (tCO2e)"): "baseline_emissions",
    gettext_noop("Project emissions (tCO2e)"): "project_emissions",
    gettext_noop("Leakage emissions (tCO2e)"): "leakage_emissions",
    gettext_noop("Emission reduction (tCO2e)"): "emission_reduction",
    gettext_noop("Capacity (MW)"): "capacity_mw",
    gettext_noop("Financing share (%)"): "financing_share",
    gettext_noop("Fingerprint"): "fingerprint",
    **{label: name for name, label in COUNTS.items()},
}
ENERGY = {
    gettext_noop("Energy generated (MWh)"): "energy_generated_mwh",
    gettext_noop("Energy saved (MWh)"): "energy_saved_mwh",
    gettext_noop("Energy delivered (MWh)"): "energy_delivered_mwh",
}
LIFETIME = [
    gettext_noop("Lifetime reduction (tCO2e)"),
    gettext_noop("Mean reduction over the lifetime (tCO2e a year)"),
    *(Phrase(gettext_noop("Reduction through {year} (tCO2e)"))(year=horizon) for horizon in HORIZONS),
]
COSTS = {
    gettext_noop("Currency"): "currency",
    gettext_noop("Price year"): "price_year",
    gettext_noop("Investment"): "investment",
    gettext_noop("Own financing"): "own_financing",
    gettext_noop("Discount rate (%)"): "discount_rate",
    gettext_noop("Investment per tonne"): "investment_per_tonne",
    gettext_noop("Our financing per tonne"): "own_financing_per_tonne",
    gettext_noop("Net cost per tonne"): "abatement_cost",
}


def export(person: Person, progress: Progress, query: dict[str, str], extension: str, language: str = "") -> Outcome:
    """Programs read the headings, so they are English unless a `language` is asked for."""
    chosen = EstimateFilter(person, query)
    if not chosen.is_valid():
        raise Refused(_("Nothing was exported, because a filter is wrong."))
    versions = chosen.ordered.select_related("estimate__year", "estimate__action__project__unit")
    total = versions.count()
    units: set[int] = set()

    def rows(stream: Iterator[Version], locale: str) -> Iterator[list[Any]]:
        for done, version in enumerate(stream):
            progress(done, total)
            units.add(version.unit_id)
            notices = translation_notices(is_adb(version.methodology))
            yield _row(version, locale) + ([" ".join(notices)] if notices else [])

    headings = [*labels(organisation.name()), *COLUMNS, *FURTHER_DETAILS.values()]
    headings += [gettext_noop("Technology"), *ENERGY, *LIFETIME, *COSTS]
    with written_in(language, person) as locale, streamed(versions, 200) as stream:
        if is_translating():
            headings.append(gettext_noop("Translation"))
        if language:
            headings = list(map(_beside_its_english, headings))
        table = rows(stream, locale)
        content = write_csv(headings, table) if extension == "csv" else write_xlsx(headings, table, "Estimates")
    return Outcome(f"estimates.{extension}", CONTENT_TYPES[extension], content, units=sorted(units))


def _beside_its_english(heading: str) -> str:
    translation = translated(heading)
    return heading if translation == heading else f"{translation} / {heading}"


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
