"""A record as a workbook whose steps are formulas. It reads nothing but the record, so a frozen one never changes."""

import io
from collections import defaultdict
from typing import Any

from xlsxwriter import Workbook

from ghgportal.reports.workbook.formulas import conversions, translate
from ghgportal.reports.workbook.names import Line, defined_name, live_lines
from ghgportal.reports.workbook.sheet import LABEL, UNIT, VALUE, Sheet
from methodologies.engine.formulas import Formula, evaluate
from methodologies.engine.numbers import exact
from methodologies.engine.trace import in_words, lines_of
from methodologies.engine.units import with_unit
from methodologies.engine.words import _, gettext_noop, translated

RESULTS = {
    "emission_reduction": gettext_noop("Emission reduction"),
    "baseline_emissions": gettext_noop("Baseline emissions"),
    "project_emissions": gettext_noop("Project emissions"),
    "leakage_emissions": gettext_noop("Leakage emissions"),
}
TONNES = "#,##0.00"


def write_workbook(record: Line, title: str = "", standing: str = "", approved: bool = False) -> bytes:
    """`standing` says who approved the estimate, or why it does not count as approved."""
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as book:
        book.set_properties({"title": translated(record["about"]["title"])})
        sheet = Sheet(book, _("The recorded figures are approved") if approved else _("Not approved"))
        sheet.paragraph(
            title or record.get("description", {}).get("action") or translated(record["about"]["title"]), "title"
        )
        sheet.paragraph(_context(record))
        sheet.paragraph(
            standing or _("Not approved: a calculation that is part of no project and that nobody has reviewed."),
            "approved" if approved else "caution",
        )
        _Writer(record, sheet).write()
        sheet.finish()
    return output.getvalue()


def _context(record: Line) -> str:
    about = record["about"]
    described = record.get("description", {})
    place = [described.get(key, record.get(key)) for key in ("organisation", "unit", "project", "country", "year")]
    place[3] = translated(place[3])
    method = [
        _("{title}, version {version}").format(title=translated(about["title"]), version=about["version"]),
        f"{about['document']}, {translated(about['section'])}",
    ]
    return _listed(
        _listed(*place, described.get("illustrative") and _("Illustrative: not a real report"), between=" · "),
        _listed(*method, about["gwp"] and _("GWP set: {gwp}").format(gwp=about["gwp"].upper()), between=" · "),
    )


class _Writer:
    def __init__(self, record: Line, sheet: Sheet) -> None:
        self.record = record
        self.sheet = sheet
        self.live = live_lines(record)
        self.lines = lines_of(record)
        self.cells: dict[str, str] = {}
        self.values: dict[str, float] = {}
        self.rulings = {erratum["id"]: translated(erratum["title"]) for erratum in record["errata"]}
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
            self.sheet.paragraph(translated(self.record["about"]["zero_reason"]))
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
        achieved = self.record["about"]["kind"] == "achieved"
        title = _("Result: achieved, for one year") if achieved else _("Result: expected, for one year")
        self.sheet.section(title, headings=(_("Result"), _("Value"), _("Unit"), _("Recorded"), _("Check"), ""))
        return {
            name: self.sheet.line(_(label), self.record[name], "tCO2e", _style(name), digits=TONNES)
            for name, label in RESULTS.items()
        }

    def _key(self) -> None:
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

    def _inputs(self) -> None:
        self.sheet.section(
            _("Inputs"), headings=(_("Input"), _("Value"), _("Unit"), _("Recorded"), _("As typed"), _("Source"))
        )
        for answer in self.record["inputs"]:
            if self.live.get(answer["input"]) == (own := f"input:{answer['input']}"):
                self._add(own, answer, "editable", _typed(answer), _source(answer))

    def _factors(self) -> None:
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
            detail = _listed(_listed(translated(factor["about"]), place, between=". "), self._default_for(factor))
            source = _listed(
                factor["source"],
                _("Edition: {edition_title}").format(edition_title=factor["edition_title"]),
                *self._rulings_on(factor),
            )
            self._add(factor["id"], factor, "editable", detail, source)

    def _steps(self) -> None:
        self.sheet.section(
            _("Steps"),
            headings=(_("Step"), _("Value"), _("Unit"), _("Recorded"), _("Equation"), _("Reference and ruling")),
        )
        for step in self.record["steps"]:
            self._step(step)

    def _step(self, step: Line) -> None:
        def spill(part: Formula, text: str) -> str:
            value = float(evaluate(part, self.values))
            cell = self.sheet.line(
                _("Part of: {step}").format(step=_label(step)), value, "", "formula", _("Too long for one formula.")
            )
            self.sheet.formula(cell, text, value)
            return cell

        text = translate(step["formula"], self.cells, spill)
        scales = "; ".join(f"× {scale:.10g}" for scale in dict.fromkeys(conversions(step["formula"])))
        detail = _listed(
            in_words(step, self.lines, translated),
            scales and _("Units are converted by {scales}").format(scales=scales),
            self._default_for(step),
        )
        self._add(step["id"], step, "formula", detail, _listed(translated(step["reference"]), *self._rulings_on(step)))
        self.sheet.formula(self.cells[step["id"]], text, step["value"])

    def _fixed(self) -> None:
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
                    answer=_typed(answer)
                )
            else:
                role = _("The default. Where it counts, it is built into the formulas above.")
            self._add(f"input:{answer['input']}", answer, "fixed", role, _source(answer))

    def _remarks(self) -> None:
        if self.record["warnings"]:
            self.sheet.section(_("Warnings on the recorded figures"))
        labels = {answer["input"]: _label(answer) for answer in self.record["inputs"]}
        for warning in self.record["warnings"]:
            self.sheet.paragraph(_listed(labels.get(warning["input"]), warning["message"], between=": "), "text")
        if self.record["errata"]:
            self.sheet.section(_("Rulings on the source document"))
        for erratum in self.record["errata"]:
            self.sheet.text(LABEL, _listed(translated(erratum["title"]), translated(erratum["where"])), "text")
            words = _listed(
                _("As printed: {printed}").format(printed=translated(erratum["printed"])),
                _("Ruling: {ruling}").format(ruling=translated(erratum["ruling"])),
                translated(erratum["effect"]),
            )
            self.sheet.paragraph(words, "aside", VALUE)

    def _add(self, key: str, line: Line, style: str, detail: str, source: str) -> None:
        value: Any = translated(line["text"]) if "text" in line else line["value"]
        self.values[key] = value
        self.cells[key] = self.sheet.line(_label(line), value, line.get("unit", ""), style, detail, source)

    def _default_for(self, line: Line) -> str:
        inputs = f" {_('and')} ".join(self.defaults[line["id"]])
        return inputs and _("The default for {inputs}").format(inputs=inputs)

    def _rulings_on(self, line: Line) -> list[str]:
        return [_("Ruling: {ruling}").format(ruling=self.rulings[key]) for key in line["errata"]]


def _style(result: str) -> str:
    return "total" if result == "emission_reduction" else "formula"


def _label(line: Line) -> str:
    return _listed(translated(line.get("group", "")), translated(line["label"]), between=": ")


def _typed(answer: Line) -> str:
    return _quantity(answer["typed"]) if "typed" in answer else _("Left out, so the default applies")


def _quantity(amount: Line) -> str:
    return (
        translated(amount["text"])
        if "text" in amount
        else with_unit(exact(amount["value"]).removesuffix(".0"), amount["unit"])
    )


def _source(answer: Line) -> str:
    default = answer.get("default")
    if not answer["given"]:
        return translated(default["source"]) if default else ""
    replaced = (
        default
        and default["value"] != answer["value"]
        and _("Replaces the default of {default}").format(default=_quantity(default))
    )
    return _listed(answer.get("source") or ("unit" in answer and _("No source stated")), replaced)


def _listed(*parts: object, between: str = "\n") -> str:
    return between.join(str(part) for part in parts if part)
