"""Material that many tests make their estimates from."""

import io
from datetime import date

from pypdf import PdfReader

from factors import editions
from factors.edits import RowEdit, edit_rows
from factors.models import Edition

ROOFTOP = {"baseline": "grid", "connection": "distributed", "basis": "capacity", "capacity": "250 kW"}
DESCRIPTION = {
    "description": "Panels on twelve roofs.",
    "location": "Cebu",
    "role": "Funder",
    "implementation_status": "ongoing",
    "start_date": date(2015, 1, 15),
    "intended_results": "Less electricity from the grid.",
    "boundary": "The twelve sites, for one year.",
    "baseline_scenario": "The grid would have supplied it all.",
}


def pdf_text(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def publish_grid_factor(admin, grid, variable):
    origin = Edition.objects.get(table="grid", key="ifi-2021")
    draft = editions.start_draft(origin, admin, title="Newer study", source="Energy ministry", applies_from=2022)
    edit_rows(draft, admin, {grid: RowEdit(draft.read_rows()[grid], {"variable_t_per_mwh": variable})})
    draft.refresh_from_db()
    editions.publish(draft, admin, draft.revision)
