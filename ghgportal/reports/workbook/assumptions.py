"""The cells that a projection starts from. One that an input decides follows that input's cell."""

from dataclasses import dataclass

from ghgportal.reports.workbook.formulas import reference
from ghgportal.reports.workbook.names import defined_name, live_lines
from ghgportal.reports.workbook.sheet import Limits, Sheet
from ghgportal.reports.workbook.wording import as_typed, label_of, source_of
from ghgportal.reports.workbook.working import Working
from methodologies.engine.lifetime import LONGEST
from methodologies.engine.schema import Answer, Record
from methodologies.engine.terms import Given
from methodologies.engine.words import _, translated
from methodologies.own_lifetime import FIRST_YEARS, MOST_DEGRADATION, SHORTEST

# Released names of inputs, so they hold for every record.
MEAN_OVER = ("project_life", "years")  # The yearly result is the mean of this many years.
EQUIPMENT_LIFE = "equipment_life"
REMAINING_LIFE = "remaining_life"
AGE = "system_age"
DEGRADATION = "degradation"

FEWEST_RAMP_UP_CELLS = 5
LIFETIMES = (SHORTEST, LONGEST)


@dataclass(frozen=True)
class Assumptions:
    first_year: Given
    years: Given  # How many count.
    degradation: Given | None  # In percent a year. None for a projection by period.
    ramp_up: list[Given]  # In percent.


def life_input(record: Record) -> Answer | None:
    """The input that is the projection's lifetime, if one is."""
    projection = record["projection"]
    if projection["by_period"]:
        return _answer(record, *MEAN_OVER)
    return None if "lifetime" in projection["own"] else _answer(record, EQUIPMENT_LIFE)


def inputs_of_projection_alone(record: Record) -> list[str]:
    """The paths of the inputs that the projection reads, and the yearly result does not."""
    if "projection" not in record:
        return []
    live = live_lines(record)
    answers = (life_input(record), _remaining_life(record))
    return [answer["input"] for answer in answers if answer and answer["input"] not in live]


def write_assumptions(sheet: Sheet, working: Working) -> Assumptions:
    sheet.figures(_("Lifetime assumptions"), _("Assumption"), _("Where it comes from"), _("Source"))
    writer = _Writer(sheet, working)
    return Assumptions(writer.first_year(), writer.years(), writer.degradation(), writer.ramp_up())


class _Writer:
    def __init__(self, sheet: Sheet, working: Working) -> None:
        self.sheet = sheet
        self.working = working
        self.record = working.record
        self.projection = working.record["projection"]

    def first_year(self) -> Given:
        year = self.projection["first_year"]
        basis = translated(self.projection["assumed"].get("first_year_basis", ""))
        is_own = "first_year" in self.projection["own"]
        age = None if is_own or basis else _answer(self.record, AGE)
        if is_own:
            basis = _("The officer's own")
        elif age:
            basis = _("The year of the calculation, less “{age}”.").format(age=label_of(age))
        style = "default" if age else "editable"
        limits = (FIRST_YEARS[0], FIRST_YEARS[-1])
        detail = basis or _("The year of the calculation")
        cell = self.sheet.line(_("First year in service"), year, "", style, detail, digits="0", limits=limits)
        if age:
            # The engine takes a half to the even year, where ROUND alone would take it up.
            whole_years = f"IF(MOD({AGE},1)=0.5,2*ROUND({AGE}/2,0),ROUND({AGE},0))"
            self.sheet.formula(cell, f"{self.record['year']}-MIN({whole_years},{LONGEST})", year, style, "0")
        return self._named("first_year", cell, year)

    def years(self) -> Given:
        lives = ["lifetime"]
        self._write_lifetime()
        detail = _("The lifetime. A part of a year counts in part.")
        if remaining := _remaining_life(self.record):
            self._write_input(remaining)
            lives.append(REMAINING_LIFE)
            detail = _("The shorter of the two (ADB ¶11). A part of a year counts in part.")
        years = min(self.projection["lifetime"] or 0, LONGEST)
        cell = self.sheet.line(_("Years counted"), years, "year", "formula", detail, digits="General")
        listed = ",".join(lives)
        self.sheet.formula(cell, f"IF(COUNT({listed})=0,0,MIN({listed},{LONGEST}))", years, digits="General")
        return self._named("years_counted", cell, years)

    def degradation(self) -> Given | None:
        if self.projection["by_period"]:
            return None
        rate = self.projection["degradation"]
        answer = _answer(self.record, DEGRADATION)
        if answer and DEGRADATION not in self.projection["own"]:
            self._write_input(answer, "projection_degradation")
            return reference("projection_degradation", rate)
        cell = self._write_assumed(DEGRADATION, _("Yearly degradation"), rate, "%/year", (0, MOST_DEGRADATION))
        return self._named("projection_degradation", cell, rate)

    def ramp_up(self) -> list[Given]:
        own = self.projection.get("ramp_up", [])
        shares = [*own, *[100.0] * (FEWEST_RAMP_UP_CELLS - len(own))]
        cells = []
        for number, share in enumerate(shares, 1):
            label = _("Ramp-up: year {number}").format(number=number)
            detail = _("The share of full operation. Later years have 100%.") if number == 1 else ""
            cell = self.sheet.line(label, share, "%", "editable", detail, limits=(0, 100))
            cells.append(self._named(f"ramp_up_{number}", cell, share))
        return cells

    def _write_lifetime(self) -> None:
        if answer := life_input(self.record):
            self._write_input(answer, "lifetime")
            return
        projection = self.projection
        # An older record has lost the officer's own lifetime where the remaining life was shorter.
        known = projection["lifetime"] if "lifetime" in projection["own"] else projection["assumed"]["lifetime"]
        lifetime = projection.get("full_lifetime", known)
        self.sheet.name("lifetime", self._write_assumed("lifetime", _("Lifetime"), lifetime, "year", LIFETIMES))

    def _write_assumed(self, key: str, label: str, value: float | None, unit: str, limits: Limits) -> str:
        source = ""
        if key in self.projection["own"]:
            detail = _("The officer's own")
        elif value is None:
            detail = _("There is no default. Enter one here.")
        else:
            detail = _("The default.")
            source = translated(self.projection["assumed"]["source"]) if value else ""
        return self.sheet.line(label, value, unit, "editable", detail, source, limits=limits)

    def _write_input(self, answer: Answer, second_name: str = "") -> None:
        """Its own cell, unless the first sheet has that, and this one only repeats it."""
        path = answer["input"]
        label = label_of(answer)
        if path in self.working.live:
            detail = _("The yearly result reads it too, so change it on the sheet Calculation.")
            cell = self.sheet.line(label, answer["value"], answer["unit"], "formula", detail, digits="General")
            self.sheet.formula(cell, defined_name(path), answer["value"], digits="General")
            holder = self.working.sheet
            cell = self.working.cell_of(path)
        else:
            detail = _("An input, typed as {answer}").format(answer=as_typed(answer, self.sheet.book.locale))
            cell = self.sheet.line(
                label,
                answer["value"],
                answer["unit"],
                "editable",
                detail,
                source_of(answer, self.sheet.book.locale),
                limits=(0, LONGEST),
            )
            holder = self.sheet
            holder.name(defined_name(path), cell)
        if second_name:
            holder.name(second_name, cell)

    def _named(self, name: str, cell: str, value: float) -> Given:
        self.sheet.name(name, cell)
        return reference(name, value)


def _remaining_life(record: Record) -> Answer | None:
    return None if record.get("remaining_life") is None else _answer(record, REMAINING_LIFE)


def _answer(record: Record, *paths: str) -> Answer | None:
    return next((answer for answer in record["inputs"] if answer["input"] in paths), None)
