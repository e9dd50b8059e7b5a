"""The generation mix's must-run output, which publishers give as a column for each source."""

from collections.abc import Mapping

from ghgportal.spreadsheets.headings.spelling import without_accents, words

TABLE = "generation-mix"
COLUMN = "other_gwh"

_SOURCES = {
    *("hydro", "hydropower", "hydroelectric", "nuclear", "solar", "wind", "geothermal", "bioenergy", "biomass"),
    *("biofuels", "tide", "tidal", "marine", "hydraulique", "nucleaire", "solaire", "eolien", "eolienne", "biomasse"),
    *("geothermie", "hidraulica", "hidroelectrica", "eolica", "geotermica", "biomasa"),
}
# A heading with one of these is a total, a share or a part of another column, so adding it could count output twice.
_NOT_TO_ADD = {"total", "share", "including", "which", "capacity", "fossil", "pumped", "offshore", "onshore"}


def columns_to_add(headings: Mapping[int, str]) -> list[int]:
    """Of the headings by position, those of must-run sources. None, if a source is named twice."""
    sources = {at: _sources_in(heading) for at, heading in headings.items()}
    named = [source for each in sources.values() for source in each]
    return [at for at, each in sources.items() if each] if len(named) == len(set(named)) else []


def is_total(heading: str) -> bool:
    return "total" in words(heading)


def _sources_in(heading: str) -> set[str]:
    found = words(without_accents(heading.partition("(")[0]))
    if _NOT_TO_ADD.intersection(found) or "%" in heading:
        return set()
    if found[:2] == ["other", "renewables"]:
        return {"other renewables"}
    return _SOURCES.intersection(found)
