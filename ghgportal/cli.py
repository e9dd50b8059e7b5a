"""The `ghgportal` command: `calc` runs without Django, and everything else is a Django command."""

import os
import sys


def main() -> None:
    if sys.argv[1:2] == ["calc"]:
        from ghgportal.calc import main as calc

        sys.exit(calc(sys.argv[2:]))

    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "ghgportal.settings")
    execute_from_command_line()
