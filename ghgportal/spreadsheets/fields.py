"""Which of a file's headings holds which field. Where two fit equally well, neither is chosen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

_EXACT = 100


@dataclass(frozen=True)
class Field:
    """Something that an import looks for in a file."""

    name: str
    label: str
    unit: str = ""
    numeric: bool = False
    required: bool = False
    called: tuple[str, ...] = ()  # Whole headings that mean it, besides its name and label.
    phrases: tuple[str, ...] = ()  # A heading that has every word of one of these may mean it.
    units: tuple[str, ...] = ()  # Those to offer besides the usual ones.
    hint: str = ""
    choices: tuple[tuple[str, str], ...] = ()  # For one value that is given to all rows.
    usual: bool = False  # Shown even while nothing is given for it.

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def is_named(self, heading: str) -> bool:
        return words(heading) in (words(self.name), words(self.label), words(self.heading))

    def fit(self, heading: str, by_name: bool) -> int:
        if self.is_named(heading):
            return _EXACT + 1 + (by_name == (words(heading) == words(self.name)))
        if words(heading) in map(words, self.called):
            return _EXACT
        found = set(words(heading))
        return max((len(words(each)) for each in self.phrases if found.issuperset(words(each))), default=0)


def words(text: str) -> list[str]:
    """“Non-variable” is one word, so that it is not taken for “variable”."""
    return re.findall(r"[^\W_]+", re.sub(r"\b(non|not)[\W_]+", "non", text.casefold()))


def match_headings(fields: Sequence[Field], headings: Sequence[str], numeric: Sequence[bool]) -> dict[str, list[int]]:
    """By field, the columns that fit it best: one is a match, and more are a question."""
    # One field's label can be another's name, so it matters which of the two the file goes by.
    found = [words(heading) for heading in headings]
    by_name = sum((words(field.name) in found) - (words(field.heading) in found) for field in fields) >= 0
    fits = {
        (field.name, column): fit
        for field in fields
        for column, heading in enumerate(headings)
        if (fit := field.fit(heading, by_name)) and (fit >= _EXACT or field.numeric or not numeric[column])
    }
    matched: dict[str, list[int]] = {}
    for level in sorted(set(fits.values()), reverse=True):
        taken = {column for columns in matched.values() for column in columns}
        pairs = [pair for pair, fit in fits.items() if fit == level and pair[0] not in matched and pair[1] not in taken]
        for name, column in pairs:
            matched.setdefault(name, []).append(column)
    return matched


def year_of(heading: str) -> int | None:
    found = re.fullmatch(r"(?i)(?:YR|FY|Y)? ?((?:19|20)\d\d)(?:\.0)?(?: \[YR\1\])?", heading.strip())
    return int(found[1]) if found else None
