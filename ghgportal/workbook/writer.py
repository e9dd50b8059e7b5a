"""A record as a workbook whose steps are formulas. It reads nothing but the record, so a frozen one never changes."""

import io
from collections import defaultdict

from xlsxwriter import Workbook

from ghgportal.workbook.formulas import conversions, translate
from ghgportal.workbook.names import Line, defined_name, live_lines
from ghgportal.workbook.sheet import LABEL, UNIT, VALUE, Sheet
from methodologies.engine.formulas import Formula, evaluate
from methodologies.engine.numbers import exact
from methodologies.engine.units import with_unit

UNREVIEWED = "Not approved: a calculation that is part of no project and that nobody has reviewed."
RESULTS = {
    "emission_reduction": "Emission reduction",
    "baseline_emissions": "Baseline emissions",
    "project_emissions": "Project emissions",
    "leakage_emissions": "Leakage emissions",
}
TONNES = "#,##0.00"


def write_workbook(record: Line, title: str = "", standing: str = UNREVIEWED, approved: bool = False) -> bytes:
    """`standing` says who approved the estimate, or why it does not count as approved."""
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": record["about"]["title"]})
        sheet = Sheet(book, "The recorded figures are approved" if approved else "Not approved")
        sheet.paragraph(title or record.get("description", {}).get("action") or record["about"]["title"], "title")
        sheet.paragraph(_context(record))
        sheet.paragraph(standing, "approved" if approved else "caution")
        _Writer(record, sheet).write()
        sheet.finish()
    return output.getvalue()


def _context(record: Line) -> str:
    about, described = record["about"], record.get("description", {})
    place = [described.get(key, record.get(key)) for key in ("organisation", "unit", "project", "country", "year")]
    method = [f"{about['title']}, version {about['version']}", f"{about['document']}, {about['section']}"]
    return _listed(
        _listed(*place, described.get("illustrative") and "Illustrative: not a real report", between=" · "),
        _listed(*method, about["gwp"] and f"GWP set: {about['gwp'].upper()}", between=" · "),
    )


class _Writer:
    def __init__(self, record: Line, sheet: Sheet) -> None:
        self.record, self.sheet, self.live = record, sheet, live_lines(record)
        self.cells: dict[str, str] = {}
        self.values: dict[str, float] = {}
        self.rulings = {erratum["id"]: erratum["title"] for erratum in record["errata"]}
        self.defaults: dict[str, list[str]] = defaultdict(list)
        for answer in record["inputs"]:
            self.defaults[self.live.get(answer["input"], "")].append(f"“{_label(answer)}”")

    def write(self) -> None:
        results = self._results()
        if self.record["steps"]:
            self._key()
            self._inputs()
            self._factors()
            self._steps()
            self._fixed()
        else:
            self.sheet.paragraph(self.record["about"]["zero_reason"])
        self._remarks()
        for name, line in self.record.get("outputs", {}).items():
            self.sheet.formula(results[name], self.cells[line], self.record[name], _style(name), TONNES)
        for name, cell in results.items():
            self.sheet.name(name, cell)
            self.sheet.verdict(cell)
        for answer in self.record["inputs"]:
            path = answer["input"]
            self.sheet.name(defined_name(path), self.cells[self.live.get(path, f"input:{path}")])

    def _results(self) -> dict[str, str]:
        title = f"Result: {self.record['about']['kind']}, for one year"
        self.sheet.section(title, headings=("Result", "Value", "Unit", "Recorded", "Check", ""))
        return {
            name: self.sheet.line(label, self.record[name], "tCO2e", _style(name), digits=TONNES)
            for name, label in RESULTS.items()
        }

    def _key(self) -> None:
        self.sheet.section("How to read this sheet")
        for style, label, sample, meaning in (
            ("editable", "Blue on yellow, boxed", "Input or factor", "Change it, in the unit shown, and the result follows. "
             "“Recorded” keeps the portal's figure, and is highlighted where the two differ."),
            ("formula", "Black on white", "Formula", "Worked out from the cells above it, unrounded."),
            ("fixed", "Italic on grey", "Fixed value", "Choices and table look-ups are fixed. No cell here chooses "
             "another table row or equation, brings in a part that was nil, or repeats the portal's checks. "
             "For those, and for uncertainty and lifetime, use the portal."),
        ):  # fmt: skip
            self.sheet.text(LABEL, label, "aside")
            self.sheet.text(VALUE, sample, style)
            self.sheet.paragraph(meaning, "aside", UNIT)

    def _inputs(self) -> None:
        self.sheet.section("Inputs", headings=("Input", "Value", "Unit", "Recorded", "As typed", "Source"))
        for answer in self.record["inputs"]:
            if self.live.get(answer["input"]) == (own := f"input:{answer['input']}"):
                self._add(own, answer, "editable", _typed(answer), _source(answer))

    def _factors(self) -> None:
        if not self.record["factors"]:
            return
        note = "Each is the value that was looked up, and does not follow the inputs that chose its row."
        self.sheet.section("Factors", note, ("Factor", "Value", "Unit", "Recorded", "Looked up", "Source and edition"))
        for factor in self.record["factors"]:
            place = f"Table {factor['table']}, row {factor['row']}"
            detail = _listed(_listed(factor["about"], place, between=". "), self._default_for(factor))
            source = _listed(factor["source"], f"Edition: {factor['edition_title']}", *self._rulings_on(factor))
            self._add(factor["id"], factor, "editable", detail, source)

    def _steps(self) -> None:
        self.sheet.section("Steps", headings=("Step", "Value", "Unit", "Recorded", "Equation", "Reference and ruling"))
        for step in self.record["steps"]:
            self._step(step)

    def _step(self, step: Line) -> None:
        def spill(part: Formula, text: str) -> str:
            value = float(evaluate(part, self.values))
            cell = self.sheet.line(f"Part of: {_label(step)}", value, "", "formula", "Too long for one formula.")
            self.sheet.formula(cell, text, value)
            return cell

        text = translate(step["formula"], self.cells, spill)
        scales = "; ".join(f"× {scale:.10g}" for scale in dict.fromkeys(conversions(step["formula"])))
        detail = _listed(step["equation"], scales and f"Units are converted by {scales}", self._default_for(step))
        self._add(step["id"], step, "formula", detail, _listed(step["reference"], *self._rulings_on(step)))
        self.sheet.formula(self.cells[step["id"]], text, step["value"])

    def _fixed(self) -> None:
        fixed = [answer for answer in self.record["inputs"] if answer["input"] not in self.live]
        if not fixed:
            return
        note = "No formula reads these cells, so changing one here changes nothing."
        self.sheet.section("Choices and other fixed values", note, ("Input", "Value", "Unit", "", "Its part", "Source"))
        for answer in fixed:
            if "unit" not in answer:
                role = "" if answer["given"] else "The default."
            elif answer["given"]:
                role = f"Typed as {_typed(answer)}. It only chose a table row or an equation, or served a check."
            else:
                role = "The default. Where it counts, it is built into the formulas above."
            self._add(f"input:{answer['input']}", answer, "fixed", role, _source(answer))

    def _remarks(self) -> None:
        if self.record["warnings"]:
            self.sheet.section("Warnings on the recorded figures")
        labels = {answer["input"]: _label(answer) for answer in self.record["inputs"]}
        for warning in self.record["warnings"]:
            self.sheet.paragraph(_listed(labels.get(warning["input"]), warning["message"], between=": "), "text")
        if self.record["errata"]:
            self.sheet.section("Rulings on the source document")
        for erratum in self.record["errata"]:
            self.sheet.text(LABEL, _listed(erratum["title"], erratum["where"]), "text")
            words = _listed(f"As printed: {erratum['printed']}", f"Ruling: {erratum['ruling']}", erratum["effect"])
            self.sheet.paragraph(words, "aside", VALUE)

    def _add(self, key: str, line: Line, style: str, detail: str, source: str) -> None:
        value = self.values[key] = line.get("text", line["value"])
        self.cells[key] = self.sheet.line(_label(line), value, line.get("unit", ""), style, detail, source)

    def _default_for(self, line: Line) -> str:
        return f"The default for {' and '.join(labels)}" if (labels := self.defaults[line["id"]]) else ""

    def _rulings_on(self, line: Line) -> list[str]:
        return [f"Ruling: {self.rulings[key]}" for key in line["errata"]]


def _style(result: str) -> str:
    return "total" if result == "emission_reduction" else "formula"


def _label(line: Line) -> str:
    return _listed(line.get("group"), line["label"], between=": ")


def _typed(answer: Line) -> str:
    return _quantity(answer["typed"]) if "typed" in answer else "Left out, so the default applies"


def _quantity(amount: Line) -> str:
    return amount["text"] if "text" in amount else with_unit(exact(amount["value"]).removesuffix(".0"), amount["unit"])


def _source(answer: Line) -> str:
    default = answer.get("default")
    if not answer["given"]:
        return default["source"] if default else ""
    replaced = default and default["value"] != answer["value"] and f"Replaces the default of {_quantity(default)}"
    return _listed(answer.get("source") or ("unit" in answer and "No source stated"), replaced)


def _listed(*parts: object, between: str = "\n") -> str:
    return between.join(str(part) for part in parts if part)
