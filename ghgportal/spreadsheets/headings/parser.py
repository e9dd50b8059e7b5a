"""A heading, split into its name, its unit, its year and the rest."""

import re
from dataclasses import dataclass

from ghgportal.spreadsheets.headings.spelling import standard_form, without_accents
from ghgportal.spreadsheets.headings.units import standard_unit

BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")

_NUMBERED = re.compile(r"\[\s*\d+\s*\]")  # As in `herds[0].head`, where it is a part of the name.
# What publishers put after a year that is provisional, estimated or revised, or has a footnote.
_MARK = r"[a-z]|e?st(?:im\w*)?|prov(?:is\w*)?|prel(?:im\w*)?|rev(?:is\w*)?|actual"
_MARKS = rf"(?: ?(?:[*†‡#§]|(?:{_MARK})\b[./]?|[(\[](?:(?:{_MARK})\.?|\d\d?|\*+)[)\]]|\d[/)])){{0,4}}"
_YEAR = re.compile(rf"(?:YR|FY|Y)? ?((?:19|20)\d\d)(?:\.0)?(?: \[YR\1\])?{_MARKS}", re.IGNORECASE)
_STARTS_WITH_A_YEAR = re.compile(r"(?:FY ?)?((?:19|20)\d\d)(?!\d)")


@dataclass(frozen=True)
class Heading:
    """“Net generation (GWh) [estimated]” has the name “Net generation”, the unit “GWh” and the rest “estimated”."""

    text: str  # All of it, in standard form.
    name: str  # What is outside the brackets.
    unit: str = ""  # What is in the first brackets, or a % at the end. It may not be a real unit.
    year: int | None = None  # If the name is a year.
    rest: str = ""  # What is in any other brackets.

    @property
    def is_only_a_year(self) -> bool:
        return self.year is not None and not self.unit and not self.rest


def parse_heading(text: str) -> Heading:
    text = standard_form(text).strip()
    if year := year_of(text):
        return Heading(text, name=BRACKETS.sub("", text).strip(), year=year)
    name, bracketed = _split_at_brackets(without_accents(text))
    unit, *rest = bracketed or [""]
    return Heading(text, name, standard_unit(unit), year_of(name), " ".join(rest))


def year_of(heading: str) -> int | None:
    """The year, if the text is only a year: 2021, FY2021, “2021 [YR2021]”, or a marked one such as 2021* or 2021p."""
    found = _YEAR.fullmatch(without_accents(standard_form(heading)).strip())
    return int(found[1]) if found else None


def first_year_of(text: str) -> int | None:
    """The year that a text such as “2023/24” or “2030 (target)” starts with."""
    found = _STARTS_WITH_A_YEAR.match(text)
    return int(found[1]) if found else None


def _split_at_brackets(text: str) -> tuple[str, list[str]]:
    """What is outside the brackets, and what is inside each pair."""
    if text.endswith("%"):
        text = text.removesuffix("%").replace("(%)", "") + "(%)"
    bracketed = []

    def take_out(brackets: re.Match[str]) -> str:
        if _NUMBERED.fullmatch(brackets[0]):
            return brackets[0]
        bracketed.append(brackets[0][1:-1].strip())
        return " "

    outside = BRACKETS.sub(take_out, text)
    return " ".join(outside.split()), bracketed
