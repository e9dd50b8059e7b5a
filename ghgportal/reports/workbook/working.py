"""The inputs, factors and steps of the yearly result, as lines of the first sheet."""

from collections import defaultdict
from collections.abc import Collection

from ghgportal.reports.workbook.curves import Curves, Table
from ghgportal.reports.workbook.formulas import conversions, translate
from ghgportal.reports.workbook.names import defined_name, live_lines
from ghgportal.reports.workbook.sheet import Sheet
from ghgportal.reports.workbook.wording import as_typed, label_of, listed, source_of, with_its_unit
from methodologies.engine.answers import translated_text
from methodologies.engine.formulas import evaluate, leaves
from methodologies.engine.schema import Answer, FactorLine, Formula, Line, Record, StepLine
from methodologies.engine.trace import in_words, input_id, lines_of
from methodologies.engine.words import _, translated


class Working:
    def __init__(self, record: Record, sheet: Sheet) -> None:
        self.record = record
        self.sheet = sheet
        self.curves = Curves(sheet.book)
        self.live = live_lines(record)
        self.lines = lines_of(record)
        self.cells: dict[str, str] = {}  # By the id of each line that has been written, as are the values.
        self.values: dict[str, float] = {}
        self._rulings = {erratum["id"]: translated(erratum["title"]) for erratum in record["errata"]}
        self._defaults: dict[str, list[str]] = defaultdict(list)  # By a line's id, the inputs that it stands for.
        for answer in record["inputs"]:
            self._defaults[self.live.get(answer["input"], "")].append(f"“{label_of(answer)}”")

    def write(self, elsewhere: Collection[str]) -> None:
        """`elsewhere` are the paths of the inputs that another sheet has."""
        here = [answer for answer in self.record["inputs"] if answer["input"] not in elsewhere]
        self._write_inputs()
        self._write_factors()
        self._write_steps()
        self._write_fixed_values([answer for answer in here if answer["input"] not in self.live])
        for answer in here:
            self.sheet.name(defined_name(answer["input"]), self.cell_of(answer["input"]))

    def cell_of(self, path: str) -> str:
        return self.cells[self.live.get(path, input_id(path))]

    def _write_inputs(self) -> None:
        self.sheet.figures(_("Inputs"), _("Input"), _("As typed"), _("Source"))
        for answer in self.record["inputs"]:
            if self.live.get(answer["input"]) == input_id(answer["input"]):
                self._add_answer(answer, "editable", as_typed(answer, self.sheet.book.locale))

    def _write_factors(self) -> None:
        if not self.record["factors"]:
            return
        note = _("A factor that was looked up does not follow the inputs that chose its row.")
        self.sheet.figures(_("Factors"), _("Factor"), _("Looked up"), _("Source and edition"), note)
        for factor in self.record["factors"]:
            source = listed(
                factor["source"],
                _("Edition: {edition_title}").format(edition_title=translated(factor["edition_title"])),
                *self._rulings_on(factor),
            )
            if "curve" in factor:
                self._write_interpolated(factor, source)
                continue
            place = _("Table {table}, row {row}").format(table=factor["table"], row=factor["row"])
            detail = listed(listed(translated(factor["about"]), place, between=". "), self._default_for(factor))
            self._add(factor, "editable", detail, source)

    def _write_interpolated(self, factor: FactorLine, source: str) -> None:
        curve = factor["curve"]
        position = self.lines[next(leaves(curve["at"]))]
        how = _("Interpolated at “{input}” in the table {table}, on the sheet Tables.")
        detail = listed(how.format(input=label_of(position), table=factor["table"]), self._default_for(factor))
        self._add(factor, "default", detail, source)
        at = translate(curve["at"], self.cells)
        title = _("Table {table}").format(table=factor["table"])
        headings = (with_its_unit(curve["label"], curve["unit"]), with_its_unit(factor["label"], factor["unit"]))
        text = self.curves.interpolation(at, Table(title, headings, curve["points"]))
        self.sheet.formula(self.cells[factor["id"]], text, factor["value"], "default")

    def _write_steps(self) -> None:
        self.sheet.figures(_("Steps"), _("Step"), _("Equation"), _("Reference and ruling"))
        for step in self.record["steps"]:
            self._write_step(step)

    def _write_step(self, step: StepLine) -> None:
        def spill(part: Formula, text: str) -> str:
            value = float(evaluate(part, self.values))
            cell = self.sheet.line(
                _("Part of: {step}").format(step=label_of(step)), value, "", "formula", _("Too long for one formula.")
            )
            self.sheet.formula(cell, text, value)
            return cell

        text = translate(step["formula"], self.cells, spill)
        scales = "; ".join(f"× {scale:.10g}" for scale in dict.fromkeys(conversions(step["formula"])))
        detail = listed(
            in_words(step, self.lines, translated),
            _("Units are converted by {scales}").format(scales=scales) if scales else "",
            self._default_for(step),
        )
        style = "default" if self._default_for(step) else "formula"
        self._add(step, style, detail, listed(translated(step["reference"]), *self._rulings_on(step)))
        self.sheet.formula(self.cells[step["id"]], text, step["value"], style)

    def _write_fixed_values(self, fixed: list[Answer]) -> None:
        if not fixed:
            return
        note = _("No formula reads these cells, so changing one here changes nothing.")
        self.sheet.section(
            _("Choices and other fixed values"),
            note,
            (_("Input"), _("Value"), _("Unit"), "", _("Its part"), _("Source")),
        )
        for answer in fixed:
            if "unit" not in answer:
                role = "" if answer["given"] else _("The default.")
            elif answer["given"]:
                role = _("Typed as {answer}. It only chose a table row or an equation, or served a check.").format(
                    answer=as_typed(answer, self.sheet.book.locale)
                )
            else:
                role = _("The default. Where it counts, it is built into the formulas above.")
            self._add_answer(answer, "fixed", role)

    def _add(self, line: Line, style: str, detail: str, source: str) -> None:
        self.values[line["id"]] = line["value"]
        self.cells[line["id"]] = self.sheet.line(label_of(line), line["value"], line["unit"], style, detail, source)

    def _add_answer(self, answer: Answer, style: str, detail: str) -> None:
        key = input_id(answer["input"])
        value = translated_text(answer) if "text" in answer else answer["value"]
        self.values[key] = answer["value"]
        unit = answer.get("unit", "")
        self.cells[key] = self.sheet.line(
            label_of(answer), value, unit, style, detail, source_of(answer, self.sheet.book.locale)
        )

    def _default_for(self, line: Line) -> str:
        inputs = f" {_('and')} ".join(self._defaults[line["id"]])
        return _("The default for {inputs}").format(inputs=inputs) if inputs else ""

    def _rulings_on(self, line: FactorLine | StepLine) -> list[str]:
        return [_("Ruling: {ruling}").format(ruling=self._rulings[key]) for key in line["errata"]]
