"""The `ghgportal` command: `calc` and `factors` read their own arguments, and everything else is a Django command."""

import os
import sys

from ghgportal.core.datadir import use_demo_folder


def main() -> None:
    if sys.argv[1:2] == ["calc"]:
        from ghgportal.management.calc import main as calc

        try:
            sys.exit(calc(sys.argv[2:]))
        except BrokenPipeError:  # The reader, such as `head`, has all that it wants.
            os._exit(1)

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "ghgportal.settings")

    if sys.argv[1:2] == ["factors"]:
        if sys.argv[2:3] != ["import"]:
            from django.conf import settings

            settings.configure(USE_I18N=False)  # Its messages need settings, but a check needs no installation.

        from ghgportal.factor_admin.upload.command import main as factors

        sys.exit(factors(sys.argv[2:]))

    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv:
        use_demo_folder()

    from django.core.management import execute_from_command_line

    execute_from_command_line()
