"""The `ghgportal` command: `calc` and `factors` read their own arguments, and everything else is a Django command."""

import gc
import os
import sys

ON_WINDOWS = (
    "`ghgportal serve` needs Linux or macOS. On Windows, run `wsl --install` once, then install and serve the portal "
    "inside WSL; your Windows browser reaches it at the same address. Or use Docker Compose: see docs/deployment.md."
)


def main() -> None:
    if sys.argv[1:2] == ["calc"]:
        gc.set_threshold(50_000)  # Its modules and rows stay to the end, so looking for garbage often is wasted.

        from ghgportal.management.calc import main as calc

        try:
            sys.exit(calc(sys.argv[2:]))
        except BrokenPipeError:  # The reader, such as `head`, has all that it wants.
            os._exit(1)

    if sys.argv[1:2] == ["serve"] and sys.platform == "win32":
        sys.exit(ON_WINDOWS)

    from ghgportal.core.environment.variables import SettingError
    from ghgportal.core.outages import outage_of

    try:
        _run_with_django()
    except SettingError as error:
        sys.exit(str(error))
    except Exception as error:
        outage = outage_of(error)
        if outage is None or "--traceback" in sys.argv:
            raise
        sys.exit(str(outage))


def _run_with_django() -> None:
    from django.conf import settings

    from ghgportal.core.datadir import use_demo_folder

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "ghgportal.settings")

    if sys.argv[1:2] == ["factors"]:
        if sys.argv[2:3] != ["import"]:
            settings.configure(USE_I18N=False)  # Its messages need settings, but a check needs no installation.

        from ghgportal.factor_admin.upload.command import main as factors

        sys.exit(factors(sys.argv[2:]))

    if sys.argv[1:2] == ["serve"] and "--demo" in sys.argv:
        use_demo_folder()

    if not any(argument.startswith(("--settings", "--pythonpath")) for argument in sys.argv):
        settings.INSTALLED_APPS  # noqa: B018 (Django would keep a refusal to itself, and fail later for another reason.)

    from django.core.management import execute_from_command_line

    execute_from_command_line()
