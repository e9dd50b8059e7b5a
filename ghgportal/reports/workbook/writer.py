"""A record as a workbook whose steps are formulas. It reads nothing but the record, so a frozen one never changes."""

import io

from xlsxwriter import Workbook

from ghgportal.reports.notices import is_adb, translation_notices
from ghgportal.reports.workbook import projection
from ghgportal.reports.workbook.assumptions import inputs_of_projection_alone
from ghgportal.reports.workbook.costs import Costs
from ghgportal.reports.workbook.defaults import with_converted_defaults
from ghgportal.reports.workbook.looks import TWO_DECIMALS, Book
from ghgportal.reports.workbook.sheet import LABEL, UNIT, VALUE, Sheet
from ghgportal.reports.workbook.wording import context_of, label_of, listed
from ghgportal.reports.workbook.working import Working
from methodologies.engine.messages import restored
from methodologies.engine.numbers import localise
from methodologies.engine.schema import Record, Total
from methodologies.engine.words import _, gettext_noop, translated

RESULTS: dict[Total, str] = {
    "emission_reduction": gettext_noop("Emission reduction"),
    "baseline_emissions": gettext_noop("Baseline emissions"),
    "project_emissions": gettext_noop("Project emissions"),
    "leakage_emissions": gettext_noop("Leakage emissions"),
}


def write_workbook(
    record: Record, title: str = "", standing: str = "", approved: bool = False, locale: str = "en"
) -> bytes:
    """`standing` says who approved the estimate, or why it does not count as approved."""
    record = as_shown(record)
    methodology = translated(record["about"]["title"])
    action = record["description"]["action"] if "description" in record else ""
    standing = standing or _("Not approved: a calculation that is part of no project and that nobody has reviewed.")
    output = io.BytesIO()
    with Workbook(output, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": methodology})
        book = Book(workbook, _("The recorded figures are approved") if approved else _("Not approved"), locale)

        def start_sheet(sheet: Sheet) -> Sheet:
            sheet.paragraph(title or action or methodology, "title")
            sheet.paragraph(context_of(record))
            sheet.paragraph(standing, "approved" if approved else "caution")
            for notice in translation_notices(is_adb(record["methodology"] or "")):
                sheet.paragraph(notice)
            return sheet

        working = Working(record, start_sheet(Sheet(book)))
        _write_calculation(working)
        if "projection" in record:
            _write_lifetime(start_sheet(Sheet(book, projection.NAME)), working)
        working.curves.finish()
    return output.getvalue()


def as_shown(record: Record) -> Record:
    """With a line for each blank amount and each converted default, so that every one can have a live cell."""
    record = restored(record)
    if "with_blanks" in record:
        record.update(record["with_blanks"])
    return with_converted_defaults(record)


def _write_calculation(working: Working) -> None:
    record = working.record
    sheet = working.sheet
    results = _write_results(record, sheet)
    if record["steps"]:
        _write_legend(sheet)
        working.write(elsewhere=inputs_of_projection_alone(record))
    else:
        sheet.paragraph(translated(record["about"]["zero_reason"]))
    _write_remarks(record, sheet)
    for name, line in record.get("outputs", {}).items():
        sheet.formula(results[name], working.cells[line], record[name], _style(name), TWO_DECIMALS)
    for name, cell in results.items():
        sheet.name(name, cell)
        sheet.verdict(cell)
    sheet.finish()


def _write_lifetime(sheet: Sheet, working: Working) -> None:
    """The results come first, so that they are in view while the cells below them are changed."""
    projected = projection.Projection(sheet, working)
    costs = Costs(projected) if "economics" in working.record else None
    projected.write_results()
    if costs:
        costs.write_results()
    projected.write_years()
    if costs:
        costs.write_working()
    projected.finish()
    sheet.finish()


def _write_results(record: Record, sheet: Sheet) -> dict[Total, str]:
    achieved = record["about"]["kind"] == "achieved"
    title = _("Result: achieved, for one year") if achieved else _("Result: expected, for one year")
    sheet.figures(title, _("Result"), _("Check"), "")
    cells = {
        name: sheet.line(_(label), record[name], "tCO2e", _style(name), digits=TWO_DECIMALS)
        for name, label in RESULTS.items()
    }
    if "economics" in record:
        sheet.paragraph(_("The sheet Lifetime has the lifetime reduction and the costs per tonne, which follow these."))
    elif "projection" in record:
        sheet.paragraph(_("The sheet Lifetime has the lifetime reduction, which follows these."))
    return cells


def _write_legend(sheet: Sheet) -> None:
    sheet.section(_("How to read this workbook"))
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
        (
            "default",
            _("Black on yellow, boxed"),
            _("Default"),
            _("Worked out from other cells. Type over it to give your own figure."),
        ),
        ("formula", _("Black on white"), _("Formula"), _("Worked out from other cells, unrounded.")),
        (
            "fixed",
            _("Italic on grey"),
            _("Fixed value"),
            _(
                "Choices and table look-ups are fixed. No cell here chooses another table row or equation, or repeats "
                "the portal's checks. For those, and for uncertainty, use the portal."
            ),
        ),
    ):
        sheet.text(LABEL, label, "aside")
        sheet.text(VALUE, sample, style)
        sheet.paragraph(meaning, "aside", UNIT)


def _write_remarks(record: Record, sheet: Sheet) -> None:
    if record["warnings"]:
        sheet.section(_("Warnings on the recorded figures"))
    labels = {answer["input"]: label_of(answer) for answer in record["inputs"]}
    for warning in record["warnings"]:
        label = labels.get(warning["input"] or "", "")
        sheet.paragraph(
            listed(label, localise(translated(warning["message"]), sheet.book.locale), between=": "), "text"
        )
    if notes := record["about"].get("notes"):
        sheet.section(_("About this figure"))
        for note in notes:
            sheet.paragraph(translated(note), "text")
    if record["errata"]:
        sheet.section(_("Rulings on the source document"))
    for erratum in record["errata"]:
        sheet.text(LABEL, listed(translated(erratum["title"]), translated(erratum["where"])), "text")
        words = listed(
            _("As printed: {printed}").format(printed=translated(erratum["printed"])),
            _("Ruling: {ruling}").format(ruling=translated(erratum["ruling"])),
            translated(erratum["effect"]),
        )
        sheet.paragraph(words, "aside", VALUE)


def _style(result: str) -> str:
    return "total" if result == "emission_reduction" else "formula"
