"""What a file says that its figures measure, where its headings do not."""

import re
from collections.abc import Iterable

from ghgportal.spreadsheets.headings.fields import Field
from ghgportal.spreadsheets.headings.spelling import without_accents

_AVERAGE = re.compile(r"intensi|average|life.?cycle|moyen|promedio|location.based|\bmix\b", re.IGNORECASE)
_ABOUT_THE_FILE = re.compile(r"\W*(data source|source|fuente|last updated|updated|units?|in|en|table \S+$)\b", re.I)
_MARGIN = re.compile(r"marg[ei]", re.IGNORECASE)


def names(field: Field, text: str) -> bool:
    """Whether an indicator's name or a title means the field."""
    return bool(field.fit(text, by_name=True)) and not field.strange_words(text)


def is_subject(title: str) -> bool:
    """Whether a line above the headings may say what the figures are, as a source, a date or a unit does not."""
    return len(title.split()) > 1 and not _ABOUT_THE_FILE.match(title)


def average_intensity(texts: Iterable[str]) -> str | None:
    """The first text that calls the figures an average intensity, unless one before it calls them a margin."""
    for text in texts:
        if _MARGIN.search(text):
            return None
        if _AVERAGE.search(without_accents(text)):
            return text
    return None
