"""An appraisal's designs side by side, as pages and the annex show them. Everything is read from their records."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from methodologies.economics.costs import AMOUNTS, LABELS
from methodologies.economics.figures import NAMES, PER_TONNE
from methodologies.engine.answers import label_with_row
from methodologies.engine.numbers import exact, rounded
from methodologies.engine.schema import Alternative, Answer, CostFigure, Economics, Record
from methodologies.engine.units import with_unit
from methodologies.engine.words import translated

Records = Sequence[Record | None]  # One for each design, or None while it has no figure.


@dataclass
class Cell:
    text: str = ""
    hint: str = ""
    answer: Answer | None = None  # In place of a text.
    mark: str = ""  # Such as "Lowest".


class Row(NamedTuple):
    label: str
    cells: list[Cell | None]  # None where a design has no such thing.


@dataclass(frozen=True)
class Section:
    title: str
    rows: list[Row]
    notes: list[str] = field(default_factory=list)


class Bar(NamedTuple):
    """In percent of the chart's width."""

    start: str
    width: str
    low: str
    high: str
    is_increase: bool


def bars(designs: Sequence[Alternative]) -> list[Bar | None]:
    """Each design's yearly reduction and its interval, on one scale that includes zero."""
    records = [design["record"] for design in designs]
    ends = [0.0, *(end for record in records if record for end in _ends(record))]
    least = min(ends)
    span = (max(ends) - least) or 1

    def place(tonnes: float) -> float:
        return 0.5 + 99 * (tonnes - least) / span

    def bar(record: Record) -> Bar:
        low, tonnes, high = _ends(record)
        start, end = sorted((place(0), place(tonnes)))
        return Bar(f"{start:.2f}", f"{end - start:.2f}", f"{place(low):.2f}", f"{place(high):.2f}", tonnes < 0)

    return [record and bar(record) for record in records]


def _ends(record: Record) -> tuple[float, float, float]:
    return record["uncertainty"]["low"], record["emission_reduction"], record["uncertainty"]["high"]


def sections(designs: Sequence[Alternative], locale: str) -> list[Section]:
    records = [design["record"] for design in designs]
    differing = [*_inputs(records), *_assumptions(records, locale)]
    is_alike = not differing and all(records)
    has_one_framework = not _differ(records, lambda record: record["about"]["framework"])
    other_rules = _("These designs follow different frameworks, so a gap between them may come from the rules alone.")
    costs = _costs(records, locale)
    costs.notes.extend(_copied_costs(designs))
    return [
        Section(_("Reduction"), list(_reductions(records, locale)), [] if has_one_framework else [other_rules]),
        costs,
        Section(_("Inputs that differ"), differing, [_("The designs have the same inputs.")] if is_alike else []),
    ]


def _row(label: str, records: Records, cell: Callable[[Record], Cell | None]) -> Row:
    return Row(label, [record and cell(record) for record in records])


def _reductions(records: Records, locale: str) -> Iterator[Row]:
    def yearly(record: Record) -> Cell:
        low, tonnes, high = (rounded(end, locale) for end in _ends(record))
        return Cell(tonnes, _("{low} to {high}").format(low=low, high=high))

    def lifetime(record: Record) -> Cell:
        projection = record["projection"]
        if not projection["years"]:
            return Cell(hint=_("No lifetime given"))
        years = with_unit(rounded(projection["lifetime"] or 0, locale), "year")
        return Cell(years, _("from {year}").format(year=projection["first_year"]))

    def total(record: Record) -> Cell | None:
        return Cell(rounded(record["projection"]["total"], locale)) if record["projection"]["years"] else None

    def gross(record: Record) -> Cell:
        return Cell(
            rounded(record["project_emissions"], locale), _("Safeguard monitoring") if record["safeguard"] else ""
        )

    yield _row(_("tCO2e a year, with its 95% interval"), records, yearly)
    yield _row(_("Lifetime"), records, lifetime)
    yield _row(_("tCO2e over the lifetime"), records, total)
    if any(record and record["project_emissions"] for record in records):
        yield _row(_("Project emissions, tCO2e a year"), records, gross)


def _costs(records: Records, locale: str) -> Section:
    title = _("Cost per tonne")
    costs = [record and record.get("economics") for record in records]
    given = [each for each in costs if each]
    if not given:
        return Section(title, [], [_("No design has costs per tonne. They need its costs and its lifetime.")])
    has_one_money = len({(each["currency"], each["price_year"]) for each in given}) == 1
    has_one_rate = len({each["discount_rate"] for each in given}) == 1
    rows = []
    for name in PER_TONNE:
        figures = [each[name] if each else None for each in costs]
        if name == "own_financing_per_tonne" and all(figure is None for figure in figures):
            continue
        is_comparable = has_one_money and (has_one_rate or name != "abatement_cost")
        lowest = _lowest(figures) if is_comparable else None
        cells = [each and _cost_cell(each, name, locale) for each in costs]
        if lowest is not None and (cell := cells[lowest]):
            cell.mark = _("Lowest")
        rows.append(Row(_(NAMES[name]), cells))
    notes = []
    if not has_one_money:
        notes.append(
            _("These costs are in different currencies or price years, so they cannot be compared as they are.")
        )
    if not has_one_rate:
        notes.append(_("The discount rates differ, so the net costs cannot be compared as they are."))
    if len([each for each in given if (each["abatement_cost"] or 0) < 0]) > 1:
        notes.append(_("A negative net cost means that a design pays for itself. The order among those means little."))
    return Section(title, rows, notes)


def _copied_costs(designs: Sequence[Alternative]) -> Iterator[str]:
    """An option starts with another design's costs, which are easy to forget once its size has changed."""
    message = _("“{one}” and “{other}” have the same costs but different tonnes. Check that each has its own.")
    first_with: dict[object, tuple[str, float]] = {}
    for design in designs:
        record = design["record"]
        if record and (costs := record.get("economics")):
            amounts = (costs["currency"], *map(costs.get, AMOUNTS))
            name, tonnes = first_with.setdefault(amounts, (design["name"], record["emission_reduction"]))
            if not math.isclose(tonnes, record["emission_reduction"]):
                yield message.format(one=name, other=design["name"])


def _cost_cell(costs: Economics, name: CostFigure, locale: str) -> Cell:
    figure = costs[name]
    if figure is None:
        return Cell(hint=translated(costs["reasons"][name]))
    return _money(rounded(figure, locale), costs)


def _money(amount: str, costs: Economics) -> Cell:
    return Cell(f"{amount} {costs['currency']}", _("{year} prices").format(year=costs["price_year"]))


def _lowest(figures: Sequence[float | None]) -> int | None:
    """Its place, if every design has the figure and one is clearly lowest. Negative costs are not ranked."""
    known = [figure for figure in figures if figure is not None]
    if len(known) < len(figures):
        return None
    least, next_least = sorted(known)[:2]
    return known.index(least) if next_least >= 0 and rounded(least) != rounded(next_least) else None


def _inputs(records: Records) -> Iterator[Row]:
    """Two methodologies' inputs share a row only if they have the same name and label."""
    if _differ(records, lambda record: record["methodology"]):
        yield _row(_("Methodology"), records, _methodology)
    answers = [
        {(answer["input"], label_with_row(answer)): answer for answer in record["inputs"]} if record else None
        for record in records
    ]
    complete = [each for each in answers if each is not None]
    for key in dict.fromkeys(key for each in complete for key in each):
        if len({_substance(each.get(key)) for each in complete}) > 1:
            yield Row(
                translated(key[1]), [Cell(answer=each[key]) if each and key in each else None for each in answers]
            )


def _methodology(record: Record) -> Cell:
    return Cell(translated(record["about"]["title"]), record["about"]["framework"])


def _differ(records: Records, part: Callable[[Record], object]) -> bool:
    return len({part(record) for record in records if record}) > 1


def _substance(answer: Answer | None) -> object:
    """However it was written, and whatever its source."""
    if answer is None:
        return None
    return answer["text"] if "text" in answer else (f"{answer['value']:.10g}", answer["unit"])


def _assumptions(records: Records, locale: str) -> Iterator[Row]:
    """Those of the projection and of the costs that differ."""

    def percent(value: float) -> str:
        return with_unit(rounded(value, locale), "%")

    def ramp_up(record: Record) -> Cell | None:
        shares = record["projection"]["ramp_up"]
        return Cell("; ".join(map(percent, shares))) if shares else None

    costs = [record and record.get("economics") for record in records]
    rows = [
        _row(_("Ramp-up"), records, ramp_up),
        _row(_("Degradation a year"), records, lambda record: Cell(percent(record["projection"]["degradation"]))),
        *(Row(_(LABELS[name]), [each and _amount(each, name, locale) for each in costs]) for name in AMOUNTS),
        Row(_(LABELS["discount_rate"]), [each and Cell(percent(each["discount_rate"])) for each in costs]),
    ]
    for row in rows:
        cells = [cell for cell, record in zip(row.cells, records, strict=True) if record]
        if any(cell != cells[0] for cell in cells):
            yield row


def _amount(costs: Economics, name: str, locale: str) -> Cell | None:
    """None for one that was left out or is zero."""
    amount = costs.get(name)
    return _money(exact(amount, locale), costs) if isinstance(amount, int | float) and amount else None
