"""Each year's own reduction, where the yearly result is a mean: the IFIs' periods, and waste that decays.

The total of the first n years is n times the mean that a life of n years would give. So each row repeats the steps that
read the life, and a year's reduction is what that total grows by. No methodology's equations are written a second time.
"""

from ghgportal.reports.workbook.formulas import Written, reference, translate
from ghgportal.reports.workbook.grid import NUMBERS, Column, Grid
from ghgportal.reports.workbook.wording import label_of
from ghgportal.reports.workbook.working import Working
from methodologies.engine.formulas import evaluate, leaves
from methodologies.engine.schema import Answer, Formula, StepLine
from methodologies.engine.terms import Given, Term, smaller
from methodologies.engine.trace import input_id
from methodologies.engine.words import _

NAME = "Periods"


def write_periods(working: Working, life: Answer, years: Given) -> list[Given]:
    """The cell of each year's reduction, before any ramp-up."""
    grid = Grid(working.sheet.book, NAME)
    life_id = input_id(life["input"])
    steps = _steps_reading(life_id, working.record["steps"])
    repeater = _Repeater(working, grid)
    years_so_far = Column(_("Years so far"), "year", "General")
    total_so_far = Column(_("Years so far × emission reduction"), "tCO2e")
    reduction = Column(_("This year's reduction"), "tCO2e")
    for number in NUMBERS:
        so_far = grid.put(years_so_far, number, smaller(grid.number(number), years))
        repeater.replace(life_id, so_far)
        for step in steps:
            repeater.repeat(step, number)
        mean = repeater.cell(working.record["outputs"]["emission_reduction"])
        growth: Term = grid.put(total_so_far, number, so_far * mean)
        if number > 1:
            growth -= grid.cell(total_so_far, number - 1)
        grid.put(reduction, number, growth)
    note = _(
        "The yearly result is a mean over the project's life. Each row works that mean out again as if the life ended "
        "with that year, using the steps that depend on it. A year's reduction is what the total grows by."
    )
    grid.finish(_("Each year's own reduction"), note, years.path)
    return [grid.cell(reduction, number, from_elsewhere=True) for number in NUMBERS]


def _steps_reading(line: str, steps: list[StepLine]) -> list[StepLine]:
    """Those that depend on it, however indirectly."""
    moved = {line}
    for step in steps:
        if not moved.isdisjoint(leaves(step["formula"])):
            moved.add(step["id"])
    return [step for step in steps if step["id"] in moved]


class _Repeater:
    """Writes steps in a row of the grid. They read that row's cells where it has them, and else the first sheet's."""

    def __init__(self, working: Working, grid: Grid) -> None:
        self.grid = grid
        self._cells = {line: f"{working.sheet.title}!$B${cell[1:]}" for line, cell in working.cells.items()}
        self._values = dict(working.values)
        self._columns: dict[tuple[str, str], Column] = {}  # By a step's id, and the part of it that did not fit.

    def cell(self, line: str) -> Given:
        return reference(self._cells[line], self._values[line])

    def replace(self, line: str, cell: Given) -> None:
        self._cells[line] = cell.path
        self._values[line] = cell.value

    def repeat(self, step: StepLine, number: int) -> None:
        def put(key: str, column: Column, formula: Formula, text: str) -> Given:
            column = self._columns.setdefault((step["id"], key), column)
            return self.grid.put(column, number, Written(text, float(evaluate(formula, self._values))))

        def spill(part: Formula, text: str) -> str:
            return put(repr(part), Column(_("Part of: {step}").format(step=label_of(step))), part, text).path

        text = translate(step["formula"], self._cells, spill)
        self.replace(step["id"], put("", Column(label_of(step), step["unit"]), step["formula"], text))
