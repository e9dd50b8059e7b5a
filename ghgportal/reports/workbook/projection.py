"""The lifetime projection as formulas: its totals on the second sheet, and its years on the third."""

from collections.abc import Sequence

from ghgportal.reports.workbook.assumptions import Assumptions, life_input, write_assumptions
from ghgportal.reports.workbook.formulas import Written, reference
from ghgportal.reports.workbook.grid import NUMBERS, Column, Grid
from ghgportal.reports.workbook.looks import TWO_DECIMALS
from ghgportal.reports.workbook.periods import write_periods
from ghgportal.reports.workbook.sheet import Sheet, quoted
from ghgportal.reports.workbook.working import Working
from methodologies.engine.terms import Exact, Given, Term, larger, smaller
from methodologies.engine.words import _

NAME = "Lifetime"
YEARS = "Years"
SHARE = "0.0%"


class Projection:
    """It is written in three goes, so that the costs can have their rows between them."""

    def __init__(self, sheet: Sheet, working: Working) -> None:
        self.sheet = sheet
        self.working = working
        self.record = working.record
        self.recorded = working.record["projection"]
        self.grid = Grid(sheet.book, YEARS)
        self.year = Column(_("Year"), digits="0")
        self.part = Column(_("Part of the year"), digits=SHARE)
        self.ramp_up = Column(_("Ramp-up"), digits=SHARE)
        self.output_left = Column(_("Left after degradation"), digits=SHARE)
        self.tonnes = Column(_("Reduction"), "tCO2e")
        self._cumulative = Column(_("Cumulative reduction"), "tCO2e")
        self._totals: list[tuple[str, int | None, float]] = []  # Each one's cell, last year and recorded value.

    def write_results(self) -> None:
        self.sheet.figures(_("Result: projected over the lifetime"), _("Result"), _("Check"), "")
        self._write_total("lifetime_reduction", _("Lifetime reduction"), None, self.recorded["total"])
        for year, total in self.recorded["through"]:
            label = _("Reduction to the end of {year}").format(year=str(int(year)))
            self._write_total(f"reduction_to_{int(year)}", label, int(year), total)

    def write_years(self) -> None:
        assumed = write_assumptions(self.sheet, self.working)
        shares = [self._write_shares(assumed, number) for number in NUMBERS]
        for number, unscaled, share in zip(NUMBERS, self._at_full_output(assumed), shares, strict=True):
            cumulative: Term = self.grid.put(self.tonnes, number, unscaled * share)
            if number > 1:
                cumulative += self.grid.cell(self._cumulative, number - 1)
            self.grid.put(self._cumulative, number, cumulative)

    def finish(self) -> None:
        tonnes = self.grid.whole(self.tonnes)
        for cell, last_year, value in self._totals:
            total = f'SUMIF({self.grid.whole(self.year)},"<={last_year}",{tonnes})' if last_year else f"SUM({tonnes})"
            text = f"IF(years_counted>0,{total},{quoted(_('None'))})"
            shown = value if self.recorded["years"] else _("None")
            self.sheet.formula(cell, text, shown, "formula" if last_year else "total", TWO_DECIMALS)
            reason = _("There is no lifetime. Enter one below.")
            self.sheet.verdict(cell, quoted(reason), "" if self.recorded["years"] else reason)
        note = _(
            "Every cell is a formula that reads the sheet Lifetime. Rows appear and disappear as the lifetime "
            "changes, up to 100 years."
        )
        self.grid.finish(_("Year by year"), note, "years_counted")

    def _write_total(self, name: str, label: str, last_year: int | None, value: float) -> None:
        recorded = value if self.recorded["years"] else None
        cell = self.sheet.line(label, recorded, "tCO2e", "formula" if last_year else "total", digits=TWO_DECIMALS)
        self.sheet.name(name, cell)
        self._totals.append((cell, last_year, value))

    def _at_full_output(self, assumed: Assumptions) -> Sequence[Term]:
        """Each year's reduction before ramp-up and degradation. A part year has its part."""
        if assumed.degradation is None:
            life = life_input(self.record)
            assert life
            return write_periods(self.working, life, assumed.years)
        when_new = self._write_when_new(assumed.first_year, assumed.degradation)
        return [when_new * self.grid.cell(self.part, number) for number in NUMBERS]

    def _write_when_new(self, first_year: Given, degradation: Given) -> Given:
        year = self.record["year"]
        left = 1 - degradation.value / 100 * max(year - first_year.value, 0)
        value = self.record["emission_reduction"] / left if left > 0 else 0.0
        detail = _("The yearly result ÷ the share that degradation has left by {year}").format(year=str(year))
        cell = self.sheet.line(_("Reduction in a full year, when new"), value, "tCO2e", "formula", detail)
        share_left = f"1-{degradation.path}/100*MAX({year}-{first_year.path},0)"
        self.sheet.formula(cell, f"IF({share_left}>0,emission_reduction/({share_left}),0)", value)
        self.sheet.name("reduction_when_new", cell)
        return reference("reduction_when_new", value)

    def _write_shares(self, assumed: Assumptions, number: int) -> Term:
        """The row's year and its shares. Gives the share of a full, new year that ramp-up and degradation leave."""
        grid = self.grid
        age = grid.number(number) - 1
        grid.put(self.year, number, assumed.first_year + age)
        grid.put(self.part, number, larger(smaller(assumed.years - age, 1), 0))
        ramp_up = assumed.ramp_up[number - 1] / 100 if number <= len(assumed.ramp_up) else Exact(1)
        share = grid.put(self.ramp_up, number, ramp_up)
        if assumed.degradation is None:
            return share
        # Unrounded, 20 years at 5% could leave a trace of output, and with it a whole year's running cost.
        left = round(1 - assumed.degradation.value / 100 * age.value, 12)
        text = f"MAX(ROUND(1-{assumed.degradation.path}/100*({grid.number(number).path}-1),12),0)"
        return share * grid.put(self.output_left, number, Written(text, max(left, 0)))
