from django.urls import reverse
from weasyprint import HTML

from benchmarks.pages import approved
from benchmarks.portal import getter, medians, report, signed_in

ROWS = "".join(f"<tr><td>Row {n}</td><td>A line of ordinary text</td><td>{n * 1234.5:,}</td></tr>" for n in range(70))


def run() -> None:
    version = approved("cleer-solar-pv")
    works = {
        "report": getter(signed_in("viewer"), reverse("action_report", args=[version.estimate_id, version.number])),
        "plain": lambda: HTML(string=f"<table>{ROWS}</table>").write_pdf(),
    }
    times = medians(works, 9)
    report("One action's PDF (solar)", times["report"], "WeasyPrint on a 70-row table", times["plain"], 3)
