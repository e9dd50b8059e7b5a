"""A record as a workbook whose steps are formulas. It reads nothing but the record, so a frozen one never changes."""

import io
from collections import defaultdict

from xlsxwriter import Workbook

from ghgportal.reports.workbook.formulas import conversions, translate
from ghgportal.reports.workbook.names import defined_name, live_lines
from ghgportal.reports.workbook.sheet import LABEL, UNIT, VALUE, Sheet
from ghgportal.reports.workbook.wording import as_typed, context_of, label_of, listed, source_of
from methodologies.engine.answers import translated_text
from methodologies.engine.formulas import evaluate
from methodologies.engine.messages import restored
from methodologies.engine.schema import Answer, FactorLine, Formula, Line, Record, StepLine, Total
from methodologies.engine.trace import in_words, input_id, lines_of
from methodologies.engine.words import _, gettext_noop, translated

RESULTS: dict[Total, str] = {
    "emission_reduction": gettext_noop("Emission reduction"),
    "baseline_emissions": gettext_noop("Baseline emissions"),
    "project_emissions": gettext_noop("Project emissions"),
    "leakage_emissions": gettext_noop("Leakage emissions"),
}
TONNES = "#,##0.00"


def write_workbook(record: Record, title: str = "", standing: str = "", approved: bool = False) -> bytes:
    """`standing` says who approved the estimate, or why it does not count as approved."""
    record = restored(record)
    methodology = translated(record["about"]["title"])
    action = record["description"]["action"] if "description" in record else ""
    standing = standing or _("Not approved: a calculation that is part of no project and that nobody has reviewed.")
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": methodology})
        sheet = Sheet(book, _("The recorded figures are approved") if approved else _("Not approved"))
        sheet.paragraph(title or action or methodology, "title")
        sheet.paragraph(context_of(record))
        sheet.paragraph(standing, "approved" if approved else "caution")
        _Writer(record, sheet).write()
        sheet.finish()
    return output.getvalue()


class _Writer:
    def __init__(self, record: Record, sheet: Sheet) -> None:
        self.record = record
        self.sheet = sheet
        self.live = live_lines(record)
        self.lines = lines_of(record)
        self.cells: dict[str, str] = {}  # By the id of each line that has been written, as are the values.
        self.values: dict[str, float] = {}
        self.rulings = {erratum["id"]: translated(erratum["title"]) for erratum in record["errata"]}
        self.defaults: dict[str, list[str]] = defaultdict(list)  # By a line's id, the inputs that it stands for.
        for answer in record["inputs"]:
            self.defaults[self.live.get(answer["input"], "")].append(f"“{label_of(answer)}”")

    def write(self) -> None:
        results = self._write_results()
        if self.record["steps"]:
            self._write_legend()
            self._write_inputs()
            self._write_factors()
            self._write_steps()
            self._write_fixed_values()
        else:
            self.sheet.paragraph(translated(self.record["about"]["zero_reason"]))
        self._write_remarks()
        for name, line in self.record.get("outputs", {}).items():
            self.sheet.formula(results[name], self.cells[line], self.record[name], _style(name), TONNES)
        for name, cell in results.items():
            self.sheet.name(name, cell)
            self.sheet.verdict(cell)
        for answer in self.record["inputs"]:
            path = answer["input"]
            self.sheet.name(defined_name(path), self.cells[self.live.get(path, input_id(path))])

    def _write_results(self) -> dict[Total, str]:
        achieved = self.record["about"]["kind"] == "achieved"
        title = _("Result: achieved, for one year") if achieved else _("Result: expected, for one year")
        self.sheet.section(title, headings=(_("Result"), _("Value"), _("Unit"), _("Recorded"), _("Check"), ""))
        return {
            name: self.sheet.line(_(label), self.record[name], "tCO2e", _style(name), digits=TONNES)
            for name, label in RESULTS.items()
        }

    def _write_legend(self) -> None:
        self.sheet.section(_("How to read this sheet"))
        for style, label, sample, meaning in (
            (
                "editable",
                _("Blue on yellow, boxed"),
                _("Input or factor"),
                _(
                    "Change it, in the unit shown, and the result follows. “Recorded” keeps the portal's figure, and "
                    "is highlighted where the two differ."
                ),
            ),
            ("formula", _("Black on white"), _("Formula"), _("Worked out from the cells above it, unrounded.")),
            (
                "fixed",
                _("Italic on grey"),
                _("Fixed value"),
                _(
                    "Choices and table look-ups are fixed. No cell here chooses another table row or equation, brings"
                    " in a part that was nil, or repeats the portal's checks. For those, and for uncertainty and "
                    "lifetime, use the portal."
                ),
            ),
        ):
            self.sheet.text(LABEL, label, "aside")
            self.sheet.text(VALUE, sample, style)
            self.sheet.paragraph(meaning, "aside", UNIT)

    def _write_inputs(self) -> None:
        self.sheet.section(
            _("Inputs"), headings=(_("Input"), _("Value"), _("Unit"), _("Recorded"), _("As typed"), _("Source"))
        )
        for answer in self.record["inputs"]:
            if self.live.get(answer["input"]) == input_id(answer["input"]):
                self._add_answer(answer, "editable", as_typed(answer))

    def _write_factors(self) -> None:
        if not self.record["factors"]:
            return
        note = _("Each is the value that was looked up, and does not follow the inputs that chose its row.")
        self.sheet.section(
            _("Factors"),
            note,
            (_("Factor"), _("Value"), _("Unit"), _("Recorded"), _("Looked up"), _("Source and edition")),
        )
        for factor in self.record["factors"]:
            place = _("Table {table}, row {row}").format(table=factor["table"], row=factor["row"])
            detail = listed(listed(translated(factor["about"]), place, between=". "), self._default_for(factor))
            source = listed(
                factor["source"],
                _("Edition: {edition_title}").format(edition_title=factor["edition_title"]),
                *self._rulings_on(factor),
            )
            self._add(factor, "editable", detail, source)

    def _write_steps(self) -> None:
        self.sheet.section(
            _("Steps"),
            headings=(_("Step"), _("Value"), _("Unit"), _("Recorded"), _("Equation"), _("Reference and ruling")),
        )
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
        self._add(step, "formula", detail, listed(translated(step["reference"]), *self._rulings_on(step)))
        self.sheet.formula(self.cells[step["id"]], text, step["value"])

    def _write_fixed_values(self) -> None:
        fixed = [answer for answer in self.record["inputs"] if answer["input"] not in self.live]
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
                    answer=as_typed(answer)
                )
            else:
                role = _("The default. Where it counts, it is built into the formulas above.")
            self._add_answer(answer, "fixed", role)

    def _write_remarks(self) -> None:
        if self.record["warnings"]:
            self.sheet.section(_("Warnings on the recorded figures"))
        labels = {answer["input"]: label_of(answer) for answer in self.record["inputs"]}
        for warning in self.record["warnings"]:
            label = labels.get(warning["input"] or "", "")
            self.sheet.paragraph(listed(label, translated(warning["message"]), between=": "), "text")
        if notes := self.record["about"].get("notes"):
            self.sheet.section(_("About this figure"))
            for note in notes:
                self.sheet.paragraph(translated(note), "text")
        if self.record["errata"]:
            self.sheet.section(_("Rulings on the source document"))
        for erratum in self.record["errata"]:
            self.sheet.text(LABEL, listed(translated(erratum["title"]), translated(erratum["where"])), "text")
            words = listed(
                _("As printed: {printed}").format(printed=translated(erratum["printed"])),
                _("Ruling: {ruling}").format(ruling=translated(erratum["ruling"])),
                translated(erratum["effect"]),
            )
            self.sheet.paragraph(words, "aside", VALUE)

    def _add(self, line: Line, style: str, detail: str, source: str) -> None:
        self.values[line["id"]] = line["value"]
        self.cells[line["id"]] = self.sheet.line(label_of(line), line["value"], line["unit"], style, detail, source)

    def _add_answer(self, answer: Answer, style: str, detail: str) -> None:
        key = input_id(answer["input"])
        value = translated_text(answer) if "text" in answer else answer["value"]
        self.values[key] = answer["value"]
        unit = answer.get("unit", "")
        self.cells[key] = self.sheet.line(label_of(answer), value, unit, style, detail, source_of(answer))

    def _default_for(self, line: Line) -> str:
        inputs = f" {_('and')} ".join(self.defaults[line["id"]])
        return _("The default for {inputs}").format(inputs=inputs) if inputs else ""

    def _rulings_on(self, line: FactorLine | StepLine) -> list[str]:
        return [_("Ruling: {ruling}").format(ruling=self.rulings[key]) for key in line["errata"]]


def _style(result: str) -> str:
    return "total" if result == "emission_reduction" else "formula"
