"""Made-up files in the shapes that publishers use."""

import io

from xlsxwriter import Workbook

GRIDS = [
    ("Albania", 0, 0, 0),
    ("Azores (Portugal)", 400.123456789, 600, 750),
    ("Korea, Rep.", 330, 470, 550),
    ("Philipines", 600, 700, 800),
    ("EU 27", 200, 330, 400),
    ("World", 380, 500, 580),
]


def published_workbook():
    """A cover sheet, three merged rows of headings in gCO2/kWh, a misspelt country, aggregates and a footnote."""
    output = io.BytesIO()
    with Workbook(output) as book:
        book.add_worksheet("About").write("A2", "Made-up grid factors for testing")
        sheet = book.add_worksheet("Factors")
        sheet.merge_range("B1:D1", "Combined margin, gCO2/kWh")
        sheet.merge_range("E1:E2", "Operating margin, gCO2/kWh")
        sheet.write_row("B2", ["Firm energy (hydro)", "Intermittent energy (solar, wind)", "Efficiency"])
        sheet.write("A3", "Country / Island")
        for row, (name, firm, variable, operating) in enumerate(GRIDS, 3):
            sheet.write_row(row, 0, [name, firm, variable, firm, operating])
        sheet.merge_range("A12:E13", "Note 1: none of these figures is real.")
    return output.getvalue()
