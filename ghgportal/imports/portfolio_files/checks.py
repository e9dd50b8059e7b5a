"""Whether what is stored allows what a row says. Each check puts its errors in the row."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from ghgportal.imports.portfolio_files.rows import Row
from ghgportal.imports.portfolio_files.stored import Standing, Stored
from ghgportal.projects import rules
from ghgportal.projects.models import Action
from methodologies.engine.numbers import rounded
from methodologies.engine.words import translated
from methodologies.registry import registry


def check_not_repeated(row: Row, numbers: Sequence[int], locale: str) -> None:
    """`numbers` are those of all the rows with the same project, action and year."""
    if len(numbers) < 2:
        return
    other = next(number for number in numbers if number != row.number)
    if len(numbers) == 2:
        fault = _("Row {other} has the same project, action and year.")
    else:
        fault = _("Row {other} has the same project, action and year, and so do {count} more.")
    fault = fault.format(other=f"{other:,}", count=rounded(len(numbers) - 2, locale))
    advice = _("If they are different actions, rename them, or add a column such as an id to the name under “Columns”.")
    row.refuse("action", f"{fault} {advice}")


def check_no_twins(row: Row, standing: Standing, stored: Stored) -> None:
    if standing.project in stored.twin_projects:
        row.refuse("project", _("The operating unit has two projects of this name. Rename one of them first."))
    if standing.action in stored.twin_actions:
        row.refuse("action", _("The project has two actions of this name. Rename one of them first."))


def check_open(row: Row, action: Action) -> None:
    if row.year and (reason := rules.why_closed(row.year)):
        row.refuse("year", reason)
    if reason := rules.why_archived(action):
        row.refuse("action", reason)


def check_country(row: Row, stored: Action | None, standing: Standing) -> None:
    if stored is None or row.country in ("", stored.country):
        return
    if reason := rules.why_country_is_fixed(stored, row.country):
        row.refuse("country", reason)
    elif standing.has_other_years:  # The preview would not show their new figures.
        message = _("The action is in {country} and has other years. Change its country on its page.")
        row.refuse("country", message.format(country=translated(stored.get_country_display())))


def check_result(row: Row, result: str | None) -> None:
    if not row.methodology or result is None:
        return
    methodology = registry().get(row.methodology)
    results = methodology.results if methodology else [row.methodology]
    if result not in results:
        message = _("With {methodology}, use one of: {choices}.")
        row.refuse("result", message.format(methodology=row.methodology, choices=", ".join(results)))


def check_description(row: Row, action: Action) -> None:
    try:
        action.clean()
    except ValidationError as error:
        # The model would ask for both coordinates, though the row gave one that could not be read.
        unread_coordinate = any(problem.input in ("latitude", "longitude") for problem in row.errors)
        for name, messages in error.message_dict.items():
            if not (name == "longitude" and unread_coordinate):
                row.refuse(name, " ".join(messages))
