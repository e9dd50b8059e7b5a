"""The `ghgportal` command: `calc` and `factors check` run without Django, and everything else is a Django command."""

import os
import sys

from ghgportal.datadir import use_demo_folder


def main() -> None:
    if sys.argv[1:2] == ["calc"]:
        from ghgportal.calc import main as calc

        sys.exit(calc(sys.argv[2:]))

    if sys.argv[1:2] == ["factors"]:
        from ghgportal.imports.factor_files.command import main as factors

        sys.exit(factors(sys.argv[2:]))

    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv:
        use_demo_folder()

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "ghgportal.settings")
    execute_from_command_line()
