"""People who each save a step of their own draft and look at pages, over and over, on a real `ghgportal serve`."""

import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException
from typing import Any
from urllib.parse import urlencode

from django.db import connection
from django.test import Client
from django.urls import reverse

from benchmarks.pages import approved, draft_like
from benchmarks.portal import row
from ghgportal.accounts.models import Membership, Person, Role
from ghgportal.projects.models import Version

PEOPLE = 50
SECONDS = 60
MOST_MB = 250
CSRF = "x" * 32


def run() -> None:
    solar = approved("cleer-solar-pv")
    seats = [(_session(number), draft_like(solar, f"Load {number}")) for number in range(PEOPLE)]
    command = [sys.executable, "-m", "ghgportal", "serve", "--port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = port_of(server)
            until = time.monotonic() + SECONDS
            with ThreadPoolExecutor(PEOPLE) as pool:
                outcomes = list(pool.map(lambda seat: _work(port, until, *seat), seats))
            megabytes = _largest_web_process(server.pid)
        finally:
            server.terminate()
            server.communicate()
    requests, errors, saves = (sum(column) for column in zip(*outcomes, strict=True))
    kept = sum(Version.objects.get(pk=draft.pk).revision - draft.revision for _, draft in seats)
    measured = f"{requests:,} requests, {errors} errors, {saves - kept} of {saves:,} saves lost, {megabytes} MB"
    met = not errors and saves == kept and megabytes < MOST_MB
    row(
        f"{PEOPLE} people for {SECONDS} s on {connection.display_name}",
        measured,
        "",
        "",
        f"none, none, {MOST_MB} MB",
        met,
    )


def port_of(server: subprocess.Popen[str]) -> int:
    for line in server.stdout or ():
        if found := re.search(r"is at \S+:(\d+)/", line):
            return int(found[1])
    raise RuntimeError("The portal did not start.")


def _session(number: int) -> str:
    person = Person.objects.create_user(f"load-{number}@demo.example", name=f"Load officer {number}")
    Membership.objects.create(person=person, role=Role.OFFICER)
    client = Client()
    client.force_login(person)
    return client.cookies["sessionid"].value


def _work(port: int, until: float, session: str, draft: Version) -> tuple[int, int, int]:
    """The numbers of requests, of errors, and of saves that the portal acknowledged."""
    headers = {
        "Cookie": f"sessionid={session}; csrftoken={CSRF}",
        "X-CSRFToken": CSRF,
        "Content-Type": "application/x-www-form-urlencoded",
    }
    step = reverse("wizard", args=[draft.estimate_id, "system"])

    def ask(address: str, posted: dict[str, Any] | None = None) -> bool:
        link = HTTPConnection("127.0.0.1", port, timeout=60)
        try:
            if posted:
                link.request("POST", address, urlencode(posted), headers)
            else:
                link.request("GET", address, headers=headers)
            response = link.getresponse()
            response.read()
            return response.status == (302 if posted else 200)
        except (OSError, HTTPException):
            return False
        finally:
            link.close()

    results: list[bool] = []
    saves = 0
    while time.monotonic() < until:
        saved = ask(step, {"revision": draft.revision + saves, "capacity": 1000 + saves, "go": "check"})
        if saved:
            saves += 1
        results += [saved, ask(step), ask(draft.get_absolute_url()), ask("/")]
    return len(results), results.count(False), saves


def _largest_web_process(server: int) -> int:
    """The memory, in MB, of the largest of the server's children and grandchildren."""
    listing = subprocess.run(["ps", "-axo", "pid=,ppid=,rss="], capture_output=True, text=True, check=True).stdout
    processes = [tuple(map(int, line.split())) for line in listing.splitlines()]
    children = {pid for pid, parent, _ in processes if parent == server}
    return max(size for pid, parent, size in processes if pid in children or parent in children) // 1024
