"""The costs per tonne and the value of carbon as formulas, beside the projection that they are worked out from."""

from ghgportal.reports.workbook.formulas import Written, reference, translate
from ghgportal.reports.workbook.grid import NUMBERS, Column
from ghgportal.reports.workbook.looks import TWO_DECIMALS
from ghgportal.reports.workbook.projection import Projection
from ghgportal.reports.workbook.sheet import quoted
from ghgportal.reports.workbook.wording import listed
from methodologies.economics.costs import AMOUNTS, HIGHEST_RATE, LABELS
from methodologies.economics.figures import FEWEST_TONNES, LACKING, NAMES, NO_TONNES
from methodologies.economics.trace import COLUMNS, cost_lines
from methodologies.engine.inputs import LARGEST
from methodologies.engine.schema import CarbonSeries, CostColumn, CostFigure
from methodologies.engine.terms import Given
from methodologies.engine.trace import in_words
from methodologies.engine.words import _, gettext_noop, translated

WHOLE = "#,##0"
EQUATIONS: dict[CostFigure, str] = {
    "investment_per_tonne": gettext_noop("Investment ÷ lifetime reduction, not discounted"),
    "own_financing_per_tonne": gettext_noop("Our financing ÷ the whole lifetime reduction, not discounted"),
    "abatement_cost": gettext_noop("Net present cost ÷ discounted reduction. Below zero, it pays for itself."),
    "carbon_value": gettext_noop("Indicative, and never to be netted against a cost. In {currency} of {year}."),
}


class Costs:
    def __init__(self, projection: Projection) -> None:
        self.projection = projection
        self.sheet = projection.sheet
        self.grid = projection.grid
        self.recorded = projection.record["economics"]
        self.series = self.recorded["carbon_series"]
        currency = self.recorded["currency"]
        self.columns: dict[CostColumn, Column] = {
            "tonnes": projection.tonnes,
            "discount_factor": Column(_(COLUMNS["discount_factor"]), digits="0.0000"),
            "running_cost": Column(_(COLUMNS["running_cost"]), currency, WHOLE),
            "baseline_running_cost": Column(_(COLUMNS["baseline_running_cost"]), currency, WHOLE),
        }
        self._results: dict[CostFigure, str] = {}
        self._cells: dict[str, str] = {}  # By the id of each line.

    def write_results(self) -> None:
        currency = self.recorded["currency"]
        note = _("In {currency} at the prices of {year}.").format(
            currency=currency, year=str(self.recorded["price_year"])
        )
        self.sheet.figures(_("Result: costs"), _("Result"), _("Check"), _("Meaning"), note)
        for figure, label in NAMES.items():
            unit = f"{currency}/tCO2e"
            meaning = _(EQUATIONS[figure])
            if figure == "carbon_value":
                unit = self.series["currency"] if self.series else ""
                meaning = meaning.format(currency=unit, year=str(self.series["price_year"])) if self.series else ""
            # The row is made high enough for the longest reason that its check may show.
            cell = self.sheet.line(
                _(label), self.recorded[figure], unit, _style(figure), _(NO_TONNES), meaning, _digits(figure)
            )
            self.sheet.name(figure, cell)
            self._results[figure] = cell

    def write_working(self) -> None:
        self._write_inputs()
        for number in NUMBERS:
            self._write_year(number)
        if self.series:
            self._write_yearly_prices(self.series)
        net_cost = self._write_steps()
        self._write_figures(net_cost)
        if self.series:
            self._write_series(self.series)

    def _write_inputs(self) -> None:
        self.sheet.figures(_("Costs"), _("Input"), _("Where it comes from"), _("Source"))
        lines = {line["id"]: line for line in self.recorded["inputs"]}
        editions = [factor["edition_title"] for factor in self.recorded["factors"]]
        for key in (*AMOUNTS, "discount_rate"):
            line = lines.get(f"cost:{key}")
            value = line["value"] if line else None
            source = translated(line["source"]) if line else ""
            if line and line["given"]:
                detail = _("The officer's own")
            else:
                detail = _("Left out, so the default applies") if line else _("Not given")
            if key == "discount_rate":
                source = listed(
                    source, *(_("Edition: {edition_title}").format(edition_title=translated(each)) for each in editions)
                )
                cell = self.sheet.line(_(LABELS[key]), value, "%", "editable", detail, source, limits=(0, HIGHEST_RATE))
            else:
                unit = self.recorded["currency"]
                cell = self.sheet.line(_(LABELS[key]), value, unit, "editable", detail, source, limits=(0, LARGEST))
            self.sheet.name(key, cell)
            self._cells[f"cost:{key}"] = key

    def _write_year(self, number: int) -> None:
        grid = self.grid
        projection = self.projection
        factor = (1 + self.recorded["discount_rate"] / 100) ** -number
        discounting = Written(f"1/(1+discount_rate/100)^{grid.number(number).path}", factor)
        grid.put(self.columns["discount_factor"], number, discounting)
        operation = grid.cell(projection.part, number) * grid.cell(projection.ramp_up, number)
        running = reference("running_cost", self.recorded["running_cost"]) * operation
        baseline = reference("baseline_running_cost", self.recorded["baseline_running_cost"]) * operation
        if not projection.recorded["by_period"]:
            left = grid.cell(projection.output_left, number)
            running *= _is_any(left)
            baseline *= left
        grid.put(self.columns["running_cost"], number, running)
        grid.put(self.columns["baseline_running_cost"], number, baseline)

    def _write_yearly_prices(self, series: CarbonSeries) -> None:
        column = Column(_(COLUMNS["carbon_price"]), f"{series['currency']}/tCO2e")
        self.columns["carbon_price"] = column
        first = series["first_year"]
        for number in NUMBERS:
            year = self.grid.cell(self.projection.year, number)
            __, price = _nearest(series, year.value)
            text = f"INDEX(carbon_prices,MIN(MAX({year.path},{first}),{series['last_year']})-{first}+1)"
            self.grid.put(column, number, Written(text, price))

    def _write_steps(self) -> str:
        """Gives the cell of the last step, which is the net present cost."""
        note = _("Investment falls at the start of the first year, and all else at the end of each year.")
        self.sheet.figures(_("Steps"), _("Step"), _("Equation"), "", note)
        for total in self.recorded["sums"]:
            columns = ",".join(self.grid.whole(self.columns[column]) for column in total["columns"])
            cell = self.sheet.line(
                translated(total["label"]), total["value"], total["unit"], "formula", translated(total["equation"])
            )
            self.sheet.formula(cell, f"SUMPRODUCT({columns})", total["value"])
            self._cells[total["id"]] = cell
        lines = cost_lines(self.recorded)
        for step in self.recorded["steps"]:
            if step["id"] not in self.recorded["outputs"].values():
                equation = in_words(step, lines, translated)
                cell = self.sheet.line(translated(step["label"]), step["value"], step["unit"], "formula", equation)
                self.sheet.formula(cell, translate(step["formula"], self._cells), step["value"])
                self._cells[step["id"]] = cell
        return cell

    def _write_figures(self, net_cost: str) -> None:
        """Each has its formula even where the record has no figure, as a change may bring one."""
        tonnes = self._cells["sum:tonnes"]
        discounted = self._cells["sum:discounted_tonnes"]
        has_tonnes = f"{tonnes}>{FEWEST_TONNES:G}"
        no_tonnes = quoted(_(NO_TONNES))
        self._write_figure("investment_per_tonne", has_tonnes, f"investment/{tonnes}", no_tonnes)
        quotients: dict[CostFigure, tuple[str, str]] = {
            "own_financing_per_tonne": ("ISNUMBER(own_financing)", f"own_financing/{tonnes}"),
            "abatement_cost": (f"{discounted}>{FEWEST_TONNES:G}", f"{net_cost}/{discounted}"),
        }
        for figure, (condition, quotient) in quotients.items():
            reason = f"IF({has_tonnes},{quoted(_(LACKING[figure]))},{no_tonnes})"
            self._write_figure(figure, f"AND({has_tonnes},{condition})", quotient, reason)
        value = self._cells["sum:carbon_value"] if self.series else quoted(_("None"))
        self._write_figure("carbon_value", "", value, quoted(_(LACKING["carbon_value"])))

    def _write_figure(self, figure: CostFigure, condition: str, text: str, reason: str) -> None:
        cell = self._results[figure]
        value = self.recorded[figure]
        if condition:
            text = f"IF({condition},{text},{quoted(_('None'))})"
        self.sheet.formula(cell, text, _("None") if value is None else value, _style(figure), _digits(figure))
        self.sheet.verdict(cell, reason, translated(self.recorded["reasons"].get(figure, "")))

    def _write_series(self, series: CarbonSeries) -> None:
        about = _("In {currency} at the prices of {year}.").format(
            currency=series["currency"], year=str(series["price_year"])
        )
        note = listed(
            listed(translated(series["title"]), about, between=". "),
            _("A year that the series lacks has the price of the nearest one."),
            listed(
                series["source"],
                _("Edition: {edition_title}").format(edition_title=translated(series["edition_title"])),
                between=". ",
            ),
        )
        self.sheet.figures(_("Carbon prices"), _("Year"), "", "", note)
        cells = []
        for year in range(series["first_year"], series["last_year"] + 1):
            nearest, price = _nearest(series, year)
            style = "editable" if nearest == year else "default"
            cell = self.sheet.line(str(year), price, f"{series['currency']}/tCO2e", style, digits=TWO_DECIMALS)
            if nearest != year:
                self.sheet.formula(cell, f"carbon_price_{nearest}", price, style, TWO_DECIMALS)
            self.sheet.name(f"carbon_price_{year}", cell)
            cells.append(cell)
        self.sheet.name("carbon_prices", cells[0], cells[-1])


def _is_any(cell: Given) -> Given:
    """1 or 0."""
    return reference(f"IF({cell.path}>0,1,0)", float(cell.value > 0))


def _nearest(series: CarbonSeries, year: float) -> tuple[int, float]:
    """The nearest year that has a price, and that price. Of two that are as near, the earlier."""
    nearest, price = min(series["prices"], key=lambda pair: abs(pair[0] - year))
    return int(nearest), price


def _style(figure: CostFigure) -> str:
    return "total" if figure == "abatement_cost" else "formula"


def _digits(figure: CostFigure) -> str:
    return WHOLE if figure == "carbon_value" else TWO_DECIMALS
