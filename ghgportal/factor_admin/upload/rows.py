"""A file's rows as rows of a factor table, with everything that was left out, is wrong or has to be asked."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from factors.checks import Problem, Unreadable, check_rows, key_of
from factors.countries import WORLD, country_names
from factors.tables import Row
from ghgportal.factor_admin.upload.fields import CODE, YEAR, decimal_places, shipped_decimal_places
from ghgportal.factor_admin.upload.layout import EMPTY, SUM, FactorLayout
from ghgportal.spreadsheets.cells import Cell, one_line
from ghgportal.spreadsheets.floods import Errors
from ghgportal.spreadsheets.headings.contents import FLAGS
from ghgportal.spreadsheets.headings.parser import first_year_of, year_of
from ghgportal.spreadsheets.headings.spelling import fold, words
from ghgportal.spreadsheets.numbers import is_missing
from ghgportal.spreadsheets.places import Answers, Match, Mention, Place, Places, name_key, places_in, shipped_places
from ghgportal.spreadsheets.translations import meanings
from methodologies.engine.words import _

_YES_NO = {text: "yes" if is_so else "no" for text, is_so in FLAGS.items() if not text.isdecimal()}
_UNROUNDED = 8  # Decimal places that only a calculation leaves behind.


@dataclass
class _Line:
    """A row of the table, and what to call it in a message."""

    name: str
    row: dict[str, Any]
    year: object = None  # As the file gives it, even if the table keeps none.


class Reading:
    """Reads a layout that has no doubts left. Nothing is written."""

    def __init__(self, layout: FactorLayout, answers: Answers | None = None, remembered: Answers | None = None) -> None:
        self.layout = layout
        self.spec = layout.spec
        self.current = layout.current
        own = list(places_in(layout.place_column, self.current.values())) if layout.place_column else []
        self.places = Places(own, answers, remembered)
        self.has_parts = layout.place_column not in (None, "country")
        self._served = {place.country for __, place in (*shipped_places(), *own)}
        self._keys = {key.casefold(): key for key in self.current}
        self.mentions: dict[str, Mention] = {}
        self.left_out: defaultdict[str, list[str]] = defaultdict(list)
        self._labels: dict[str, str] = {}  # By a line's name, the country or key that it has.
        self.notes = layout.notes()
        self.warnings = layout.warnings()
        self.problems = Errors()
        lines = self._latest_years(self._read_lines())
        self._round(lines)
        self.rows: dict[str, Row] = {}
        for line in lines:
            if key := key_of(self.spec, line.row):
                self.rows[key] = line.row
        absent = [key for key in self.current if key not in self.rows]
        self.missing = [key for key in absent if not self.spec.must_keep(key)]
        if lines:
            kept = {key: self.current[key] for key in absent if self.spec.must_keep(key)}
            named = {line.name: line.row for line in lines}
            self.add_problems(check_rows(self.spec, named | kept, self.current))
        if not (lines or self.questions or self.problems):
            self.problems.add(_("The file has no row that belongs in this table."))

    @property
    def questions(self) -> list[Mention]:
        return [mention for mention in self.mentions.values() if mention.match.how == "unknown"]

    def in_short(self, lines: Sequence[str]) -> list[str]:
        """Each country or key once, however many years it has rows for."""
        by_label = defaultdict(list)
        for line in lines:
            by_label[self._labels.get(line, line)].append(line)
        several = _("{row} and {count} more")
        return [several.format(row=first, count=len(rest)) if rest else first for first, *rest in by_label.values()]

    def add_problems(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            self.problems.add(problem.describe(self.spec), problem.message, problem.column or "")

    def answers_to_remember(self) -> Answers:
        """Only those about names that the portal does not know. Kenya may be left out once, but not for ever."""
        return {
            key: mention.match.place
            for key, mention in self.mentions.items()
            if mention.match.how == "answered" and not self.places.find(mention.name)
        }

    def _read_lines(self) -> list[_Line]:
        layout = self.layout
        if layout.lacks_names and len(layout.indicators) > 1 and not layout.wanted_indicator:
            message = _("The file has rows for more than one indicator, such as “{one}” and “{other}”. Keep only one.")
            self.problems.add(message.format(one=layout.indicators[0], other=layout.indicators[1]))
            return []
        lines = (self._read_line(number, cells) for number, cells in self.layout.table.rows)
        return [line for line in lines if line]

    def _line_name(self, number: int, texts: dict[str, str]) -> str:
        for name in ("name", "country", CODE, *self.spec.key_columns):
            if label := texts.get(name):
                line = _("Row {number} ({label})").format(number=number, label=label[:60])
                self._labels[line] = label
                return line
        return _("Row {number}").format(number=number)

    def _read_line(self, number: int, cells: Sequence[Cell]) -> _Line | None:
        layout = self.layout
        texts = {name: one_line(cells[layout.positions(name)[0]]) for name in layout.fields if layout.positions(name)}
        line = self._line_name(number, texts)
        if number in layout.table.overlong:
            self.problems.add(f"{line}: {layout.table.overlong[number]}", layout.table.overlong[number])
            return None
        if layout.wanted_indicator not in (None, layout.indicator_in(cells)):
            self.left_out[_("Other indicators")].append(line)
            return None
        given = self._given(cells, texts)
        may_be_blank = layout.is_own and not any(layout.fields[name].required for name in layout.figures)
        if layout.figures and not may_be_blank and all(given.get(name) is None for name in layout.figures):
            self.left_out[_("No figures")].append(line)
            return None
        if "country" in self.spec.columns and not self._locate(number, line, texts, given):
            return None
        row = self._whole_row(given)
        if layout.year_column in self.spec.columns:
            return _Line(line, row, row[layout.year_column])
        row.pop(YEAR, None)
        return _Line(line, row, first_year_of(texts.get(YEAR, "")))

    def _given(self, cells: Sequence[Cell], texts: dict[str, str]) -> dict[str, Any]:
        """The values that the file gives for this row."""
        layout = self.layout
        given: dict[str, Any] = {name: None for name, choice in layout.columns.items() if choice == EMPTY}
        for name, column in self.spec.cells.items():
            if name not in texts:
                continue
            if not layout.fields[name].numeric:
                given[name] = _choice(texts[name], column.choices) or None
            elif (at := layout.source_of(name, cells)) is None:
                given[name] = None
            else:
                given[name] = self._number(name, at, cells)
                if at in layout.years and layout.year_column not in texts:
                    given[layout.year_column] = layout.years[at]
        return given

    def _number(self, name: str, position: int, cells: Sequence[Cell]) -> float | Unreadable:
        layout = self.layout
        is_year = name == layout.year_column or self.spec.cells[name].kind == "year"
        if is_year and (year := year_of(one_line(cells[position]))):
            return year
        positions = layout.positions(name) if layout.columns[name] == SUM else [position]
        try:
            terms = [
                layout.number(layout.fields[name], cells[at], cells=cells)
                for at in positions
                if not is_missing(cells[at])
            ]
        except ValueError as error:
            return Unreadable(str(error))
        return terms[0] if len(terms) == 1 else float(f"{sum(terms):.15g}")

    def _locate(self, number: int, line: str, texts: dict[str, str], given: dict[str, Any]) -> bool:
        """Fill in the row's country and key. False if it is left out, or waits for an answer."""
        key_column = self.layout.place_column
        key = texts.get(key_column or "", "") if self.has_parts else ""
        given_names = [text for name in (CODE, "country") if (text := texts.get(name))]
        if key and given_names and self._is_own_key(key):
            match = self._match(number, given_names)
            stored_key = self._keys.get(key.casefold(), key)
            place = Place(match.place.country, stored_key) if match.place else None
        else:
            given_names = self._names_of_place(given_names, key, texts.get("name", ""))
            if not given_names:
                return True  # The checks will say what is missing.
            match = self._match(number, list(dict.fromkeys(given_names)))
            place = match.place
        if match.how == "unknown":
            return False
        reason = self._reason_to_leave_out(match, place)
        if reason or not place:
            self.left_out[reason].append(line)
            self.mentions[name_key(given_names[-1])].left_out = reason
            return False
        given["country"] = place.country
        if key_column:
            given[key_column] = place.key
            if "name" in self.spec.columns and not (self.layout.is_own and given.get("name")):
                given["name"] = self._name_for(place, given_names[-1])
        return True

    def _names_of_place(self, countries: list[str], key: str, name: str) -> list[str]:
        """With a known key, or in a download, the name is only what the row is called. It says nothing of its place."""
        names = [*countries, key] if key else [*countries]
        is_download = self.layout.is_own and countries and not self.has_parts
        if name and self.layout.place_column and not self.places.find(key) and not is_download:
            names.append(name)
        return names

    def _name_for(self, place: Place, text_in_file: str) -> str:
        if known := self.current.get(place.key, {}).get("name"):
            return known
        is_code = len(text_in_file) <= 3
        return country_names().get(place.country, "World") if is_code else text_in_file

    def _is_own_key(self, key: str) -> bool:
        """A key that an admin made up for a part of a country, such as PHL-LUZON."""
        if known := self._current_row(key):
            return known["country"].casefold() != key.casefold()
        return not self.places.find(key) and (self.layout.is_own or key[3:4] == "-")

    def _current_row(self, key: str) -> Row:
        """The row with this key in any letter case, or else an empty one."""
        stored_key = self._keys.get(key.casefold(), "")
        return self.current.get(stored_key, {})

    def _match(self, number: int, given_names: list[str]) -> Match:
        match = self.places.match(given_names)
        mention = self.mentions.setdefault(name_key(given_names[-1]), Mention(given_names, match))
        mention.rows.append(number)
        if match.how == "unknown":
            mention.texts = given_names
            mention.match = match
        return match

    def _reason_to_leave_out(self, match: Match, place: Place | None) -> str:
        if match.how == "group" or (place and place.country == WORLD and not self.spec.columns["country"].world):
            return _("Groups of countries")
        if place is None:
            return _("As you said") if match.how == "answered" else _("As answered for an earlier file")
        if place.key != place.country and self.layout.place_column and not self.has_parts:
            return _("Parts of a country")
        # A publisher's list has places where no estimate could use the figure. A table that names places adds them.
        adds_places = self.layout.is_own or "name" in self.spec.columns or match.how != "certain"
        return "" if adds_places or place.country in self._served else _("Places that no factor table has yet")

    def _whole_row(self, given: dict[str, Any]) -> dict[str, Any]:
        """The row as it will be stored: what the file does not give stays as it is."""
        first = self.spec.key_columns[0]
        if first not in given and not self.layout.place_column:
            key = self.layout.key_called(given.get("name") or "")
            if key and words(self.current[key]["name"]) != words(given["name"]):
                del given["name"]  # A translation finds the row, and does not rename it.
            given[first] = key or Unreadable(_("No one row has this name. Give the row's key."))
        before = self._current_row(key_of(self.spec, given) or "")
        row = dict.fromkeys(self.spec.columns) | dict(before) | given
        for name, value in before.items():
            if name in self.spec.key_columns or (isinstance(value, str) and one_line(value) == row[name]):
                row[name] = value
        return row | {"source": row.get("source") or before.get("source", "")}

    def _latest_years(self, lines: list[_Line]) -> list[_Line]:
        """In a file with a row for each year, keeps only the latest row of each key."""
        dated = []
        latest: dict[str, int] = {}
        for line in lines:
            key = key_of(self.spec, line.row)
            if key and isinstance(line.year, int):
                dated.append((line.name, key, line.year))
                latest[key] = max(line.year, latest.get(key, line.year))
        older = dict.fromkeys(name for name, key, year in dated if year < latest[key])
        if older:
            self.left_out[_("A later year is in the file")] += older
        return [line for line in lines if line.name not in older]

    def _round(self, lines: list[_Line]) -> None:
        """Without rounding, a publisher's 331.15120978 g/kWh would count as a change from 0.3312 t/MWh."""
        if self.layout.is_own:
            return
        for name in filter(self.layout.positions, self.layout.figures):
            rows = [line.row for line in lines if isinstance(line.row[name], float)]
            if any(decimal_places(row[name]) >= _UNROUNDED for row in rows):
                places = max(2, shipped_decimal_places(self.spec.key, name))
                for row in rows:
                    row[name] = round(row[name], places)
                note = _("{label} is rounded to {places} decimal places.")
                self.notes.append(note.format(label=_(self.spec.columns[name].label), places=places))


def _choice(text: str, choices: Sequence[str]) -> str:
    meant = words(_YES_NO.get(text.casefold(), text))
    found = [choice for choice in choices if words(choice) == meant]
    if choices and text and not found:
        found = list(meanings((choice, choice) for choice in choices).get(fold(text), ()))
    return found[0] if len(found) == 1 else text
