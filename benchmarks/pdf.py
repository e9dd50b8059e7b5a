from django.urls import reverse
from weasyprint import HTML

from benchmarks.pages import approved
from benchmarks.portal import Work, getter, medians, report, signed_in

ROWS = "".join(f"<tr><td>Row {n}</td><td>A line of ordinary text</td><td>{n * 1234.5:,}</td></tr>" for n in range(70))
TARGETS = {"solar": ("cleer-solar-pv", 1.5), "solid waste, with costs": ("adb-solid-waste", 4)}


def action_report(methodology: str) -> Work:
    version = approved(methodology)
    return getter(signed_in("viewer"), reverse("action_report", args=[version.estimate_id, version.number]))


def run() -> None:
    works = {name: action_report(methodology) for name, (methodology, _) in TARGETS.items()}
    times = medians(works | {"plain": lambda: HTML(string=f"<table>{ROWS}</table>").write_pdf()}, 9)
    for name, (_, target) in TARGETS.items():
        report(f"One action's PDF ({name})", times[name], "WeasyPrint on a 70-row table", times["plain"], target)
