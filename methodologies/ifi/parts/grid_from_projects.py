"""A grid's margins as the means of those that registered projects used."""

from collections.abc import Sequence

from methodologies.engine import Choice, Rows, Scope, Term, Text, total
from methodologies.engine.terms import Given
from methodologies.engine.words import Phrase, _, gettext_noop, translated
from methodologies.ifi.parts.grid_from_margins import UNIT, Margins, Way, Year, margin, written
from methodologies.ifi.parts.margin import RENEWABLE_NOTE

METHODS = {
    "simple": "Simple",
    "simple-adjusted": "Simple adjusted",
    "dispatch-data": "Dispatch data",
    "average": "Average",
    "other": "Other or not stated",
}
COUNTED = ("simple", "simple-adjusted", "dispatch-data")

MARGIN_OF = {
    "operating_margin": Phrase(gettext_noop("Operating margin of {project}")),
    "build_margin": Phrase(gettext_noop("Build margin of {project}")),
}


def _check_years(x: Scope) -> None:
    if x.first_year and x.last_year < x.first_year:
        x.refuse("last_year", _("This cannot be before the first year, {first_year}.").format(first_year=x.first_year))


def _check_project(row: Scope) -> None:
    if row.operating_margin is None and row.build_margin is None:
        row.refuse("operating_margin", _("Enter at least one of the project's two margins."))
    if row.operating_margin is not None and row.method is None:
        row.refuse("method", _("Choose how the operating margin was worked out."))


def _outside(row: Scope) -> bool:
    too_early = row.first_year is not None and row.year < row.first_year
    too_late = row.last_year is not None and row.year > row.last_year
    return too_early or too_late


def _counts_operating(row: Scope) -> bool:
    return row.operating_margin is not None and row.method in COUNTED


def _why_left_out(row: Scope) -> str:
    if row.first_year and row.year < row.first_year:
        words = _("{project} is left out of both margins: it was registered in {year}, before {first}.")
    elif _outside(row):
        words = _("{project} is left out of both margins: it was registered in {year}, after {last}.")
    elif row.operating_margin is None:
        words = _("{project} is left out of the operating margin: it gives none.")
    elif row.method in COUNTED:
        words = _("{project} is left out of the build margin: it gives none.") if row.build_margin is None else ""
    elif row.build_margin is None:
        words = _(
            "{project} is left out of both margins: it gives no build margin, and for the other its method is "
            "“{method}”, and only simple, simple adjusted and dispatch data count."
        )
    else:
        words = _(
            "{project} is left out of the operating margin: its method is “{method}”, and only simple, "
            "simple adjusted and dispatch data count."
        )
    project = row["name"] or translated(row.group)
    method = _(METHODS.get(row.method, ""))
    return words.format(project=project, year=row.year, first=row.first_year, last=row.last_year, method=method)


def _name(row: Scope) -> str:
    return row["name"] or row.group


def _mean(x: Scope, label: str, name: str, rows: Sequence[Scope]) -> tuple[Term, str]:
    named = (Given(row[name].value, UNIT, MARGIN_OF[name](project=_name(row)), row.path(name)) for row in rows)
    term = x.step(label, UNIT, total(named) / len(rows), f"{RENEWABLE_NOTE}, page 2")
    figures = ", ".join(f"{written(row[name], UNIT)} ({_name(row)}, {row.year})" for row in rows)
    return term, f"{label.lower()}s {figures}"


def _margins(x: Scope) -> Margins:
    pool = [row for row in x.projects if not _outside(row)]
    if not pool:
        x.refuse(None, _("No project was registered in the chosen years. Widen the years, or add a project."))
    with_operating = [row for row in pool if _counts_operating(row)]
    if not with_operating:
        x.refuse(None, _("No project in those years has a simple, simple adjusted or dispatch data operating margin."))
    with_build = [row for row in pool if row.build_margin is not None]
    if not with_build:
        x.refuse(None, _("No project in those years has a build margin."))
    operating, operating_figures = _mean(x, "Operating margin", "operating_margin", with_operating)
    build, build_figures = _mean(x, "Build margin", "build_margin", with_build)
    left_out = list(filter(None, map(_why_left_out, x.projects)))
    return Margins(
        operating, build, f"the means of registered projects' {operating_figures} and {build_figures}", left_out
    )


FROM_PROJECTS = Way(
    "projects",
    "From registered projects' margins",
    "Averages the margins of recent CDM projects on the grid, which IGES lists in its List of Grid Emission Factors.",
    [
        Rows(
            "projects",
            "Registered projects",
            "Project",
            [
                Text("name", "Name (optional)", optional=True),
                Year("year", "Year registered", check=_check_project),
                Choice("method", "Method of the operating margin", METHODS, optional=True),
                margin("operating_margin", "Operating margin", optional=True),
                margin("build_margin", "Build margin", optional=True),
            ],
            help="Only simple, simple adjusted and dispatch data operating margins count. Every build margin does.",
        ),
        Year("first_year", "First year to count", help="Projects registered earlier are left out.", optional=True),
        Year(
            "last_year", "Last year to count", help="So are those registered later.", optional=True, check=_check_years
        ),
    ],
    _margins,
)
