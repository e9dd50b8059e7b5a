"""Each part times a pair of things in one run, and prints their ratio beside its target."""

import argparse
import os
import platform
import tempfile
from importlib import import_module

PARTS = {
    "pages": "wizard steps, results and reference pages, against a plain form",
    "network": "what Chromium receives for each everyday page, and the time at 400 kbit/s with 400 ms of latency",
    "pdf": "an action's report, against a plain table",
    "calc": "`ghgportal calc` on 10,000 rows, against LibreOffice",
    "lists": "lists and the portfolio at 10,000 and 100,000 estimates (needs about 3 GB of disk)",
    "importing": "importing 10,000 and 100,000 rows",
    "load": "50 people at once for a minute",
}


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="\n".join(f"  {name:10} {about}" for name, about in PARTS.items()),
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help="all of them unless given")
    parser.add_argument(
        "--database", default="", metavar="URL", help="an empty PostgreSQL database, for pages, pdf and load"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {', '.join(unknown)}")
    with tempfile.TemporaryDirectory(prefix="ghgportal-benchmark-") as folder:
        # Never the installation that the environment names.
        os.environ.pop("DATABASE_URL", None)
        os.environ["GHGPORTAL_DATA_DIR"] = folder
        if arguments.database:
            os.environ["DATABASE_URL"] = arguments.database
        import_module("benchmarks.portal").prepare()
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
        print("| Work | Measured | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|", flush=True)
        chosen = arguments.parts or PARTS
        for name in PARTS:
            if name in chosen:
                import_module(f"benchmarks.{name}").run()


main()
