"""A colleague in a process of their own, who saves a draft over and over while something else is measured."""

import os
import select
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

PAUSE = 0.25  # Seconds between saves.


@contextmanager
def saving_meanwhile() -> Iterator[list[float]]:
    """Afterwards, the list holds the seconds that each save took."""
    saves: list[float] = []
    with subprocess.Popen([sys.executable, "-m", __name__], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as colleague:
        assert colleague.stdout
        colleague.stdout.readline()
        yield saves
        printed, _errors = colleague.communicate()
    if colleague.returncode:
        raise RuntimeError("A save failed.")
    saves += map(float, printed.split())


def _save_until_input_ends() -> None:
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "ghgportal.settings"
    django.setup()

    from ghgportal.accounts.models import Person
    from ghgportal.projects import workflow
    from ghgportal.projects.models import Version

    officer = Person.objects.get(email="officer@demo.example")
    pk = Version.objects.filter(status="draft").earliest("pk").pk

    def save() -> float:
        draft = Version.objects.get(pk=pk)
        start = time.perf_counter()
        workflow.edit_draft(officer, draft, draft.revision, assumptions=f"Revision {draft.revision}")
        return time.perf_counter() - start

    save()  # It only warms up.
    print("ready", flush=True)
    saves = []
    while not select.select([sys.stdin], [], [], PAUSE)[0]:
        saves.append(save())
    print(*saves)


if __name__ == "__main__":
    _save_until_input_ends()
