"""Made-up files in the shapes that publishers use."""

import io
import zipfile

from xlsxwriter import Workbook

from ghgportal.spreadsheets.writer import write_csv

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


def plant_list(more=0):
    """A register of power plants: fuels for methodologies, "-" for missing, and repeated and very long names."""
    lines = [
        "Plant ID,Name,Fuel,Capacity (MW),Annual Generation (GWh),Capacity Factor,Latitude,Longitude,Country",
        "P1,Ridge,Wind,30,-,,-1.250,36.800,Kenya",
        "P2,Falls,Hydro,12.5,40,,,,Kenya",
        "P3,Falls,Hydro,8,-,,,,Kenya",
        "P4,Harbour,Oil,60,200,,,,Kenya",
        "P5,Nameless fuel,,5,-,,,,Kenya",
        f"P6,{'Long ' * 60},Wind,5,-,,,,Kenya",
        "P7,Coast,Wind,4,-,,,,Keyna",
        *(f"W{number},Farm {number},Wind,2,-,,,,Kenya" for number in range(more)),
    ]
    return "\n".join(lines).encode()


def portfolio(*rows):
    """In the portal's own layout. Each row says how it differs from a rooftop's."""
    rooftop = {"project": "Schools", "action": "Roofs", "country": "Philippines", "year": 2024}
    rooftop |= {"methodology": "cleer-solar-pv", "baseline": "grid", "connection": "distributed", "basis": "capacity"}
    rows = [rooftop | {"capacity (MW)": 0.25} | row for row in rows]
    headings = list({heading: None for row in rows for heading in row})
    return write_csv(headings, ([row.get(heading) for heading in headings] for row in rows))


def workbook_of(rows, hidden_rows=()):
    output = io.BytesIO()
    with Workbook(output) as book:
        sheet = book.add_worksheet()
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)
        for index in hidden_rows:
            sheet.set_row(index, options={"hidden": True})
    return output.getvalue()


def edited(content, old, new):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            target.writestr(part, source.read(part).replace(old, new))
    return output.getvalue()
