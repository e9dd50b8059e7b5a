"""Each size is imported by a process of its own, into its own copy of the demo, so that its peak memory is known."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from benchmarks.portal import report, row
from benchmarks.saving import saving_meanwhile


def run() -> None:
    from django.conf import settings

    from benchmarks.rows import write_rows

    seconds = {}
    megabytes = {}
    longest = {}
    usual = {}
    for count in (10_000, 100_000):
        path = settings.DATA_DIR / f"{count}.csv"
        write_rows(path, count, 2024)
        environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
        environment["GHGPORTAL_DATA_DIR"] = str(path.with_suffix(""))
        printed = subprocess.check_output([sys.executable, "-m", __name__, path, str(count)], env=environment)
        seconds[count], megabytes[count], longest[count], usual[count] = map(float, printed.split())
    report("Import 100,000 rows", seconds[100_000], "10,000", seconds[10_000], 12)
    row("Its peak memory", f"{megabytes[100_000]:.0f} MB", "", "", "1,000 MB", megabytes[100_000] < 1000)
    wait = longest[100_000]
    against = f"a usual save, {usual[100_000] * 1000:.0f} ms"
    row("Another person's longest save meanwhile", f"{wait:.1f} s", against, "", "5 s", wait <= 5)


def _import(path: Path, count: int) -> None:
    import resource

    from benchmarks.portal import prepare

    prepare()

    from ghgportal.accounts.models import OperatingUnit, Person
    from ghgportal.imports.portfolio_files.importer import import_file
    from ghgportal.projects.models import ReportingYear, Version

    if not ReportingYear.objects.filter(year=2024).exists():
        ReportingYear.fiscal(2024).save()
    officer = Person.objects.get(email="officer@demo.example")
    before = Version.objects.count()
    with saving_meanwhile() as saves:
        start = time.perf_counter()
        import_file(officer, OperatingUnit.objects.earliest("pk"), path.name, path.read_bytes())
        seconds = time.perf_counter() - start
    if Version.objects.count() - before != count:
        raise RuntimeError("Not every row became a draft.")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    units_in_a_megabyte = 2**20 if sys.platform == "darwin" else 2**10  # macOS counts bytes, and Linux kilobytes.
    print(seconds, peak / units_in_a_megabyte, max(saves), median(saves))


if __name__ == "__main__":
    _import(Path(sys.argv[1]), int(sys.argv[2]))
