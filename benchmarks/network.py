"""What Chromium receives from a real `ghgportal serve`, headers included, and how long that takes on a slow line."""

import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass

from django.test import Client
from django.urls import reverse
from playwright.sync_api import Browser, BrowserContext, sync_playwright

from benchmarks.load import port_of
from benchmarks.portal import row, signed_in
from ghgportal.accounts.models import Person
from ghgportal.projects import workflow
from ghgportal.projects.models import Action, Project, ReportingYear, Version
from methodologies.drafts import example_inputs
from methodologies.registry import registry
from methodologies.wizard.drafts import CHECK

FIRST_KB = 100
LATER_KB = 25
SLOW_LINE = {"offline": False, "latency": 400, "downloadThroughput": 400_000 / 8, "uploadThroughput": 400_000 / 8}


@dataclass(frozen=True)
class Visit:
    sent: int
    unpacked: int
    seconds: float


def run() -> None:
    """In a process and a portal of its own, as it needs the whole demo and the other parts need the small one."""
    code = (
        "from benchmarks import portal; portal.prepare(small=False); from benchmarks import network; network.measure()"
    )
    with tempfile.TemporaryDirectory(prefix="ghgportal-benchmark-") as folder:
        env = os.environ | {"GHGPORTAL_DATA_DIR": folder}
        env.pop("DATABASE_URL", None)
        subprocess.run([sys.executable, "-c", code], env=env, check=True)


def measure() -> None:
    pages = _heaviest_pages()
    chromium = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    command = [sys.executable, "-m", "ghgportal", "serve", "--port=0"]
    sign_in = reverse("account_login")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            site = f"http://127.0.0.1:{port_of(server)}"
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=chromium)
                with browser.new_context(base_url=site) as context:
                    _report("First visit: sign-in", _visit(context, sign_in), FIRST_KB)
                for name, (session, address) in pages.items():
                    _report(f"First visit: {name}", _signed_in_visit(browser, site, session, address), FIRST_KB)
                    _report(f"Later page: {name}", _signed_in_visit(browser, site, session, address, sign_in), LATER_KB)
        finally:
            server.terminate()
            server.communicate()


def _heaviest_pages() -> dict[str, tuple[str, str]]:
    """For each kind of everyday page, a session and the address of the one that is largest as sent."""
    officer = signed_in("officer")
    reviewer = signed_in("reviewer")
    steps = [
        reverse("wizard", args=[draft.estimate_id, step])
        for draft in _draft_of_each_methodology()
        for step in [*(page.key for page in registry()[draft.methodology].steps), CHECK]
    ]
    versions = Version.objects.select_related("estimate")
    to_review = [version.get_absolute_url() for version in versions.filter(status="submitted")]
    kinds = {
        "home": (officer, [reverse("home")]),
        "the chooser": (officer, [reverse("choose")]),
        "the largest wizard step": (officer, steps),
        "the largest result": (officer, [version.get_absolute_url() for version in versions]),
        "the largest action": (officer, [action.get_absolute_url() for action in Action.objects.all()]),
        "the largest project": (officer, [project.get_absolute_url() for project in Project.objects.all()]),
        "the largest review": (reviewer, [reverse("queue"), *to_review]),
        "the portfolio": (officer, [reverse("portfolio")]),
    }
    return {
        name: (client.cookies["sessionid"].value, _largest(client, addresses))
        for name, (client, addresses) in kinds.items()
    }


def _draft_of_each_methodology() -> list[Version]:
    officer = Person.objects.get(email="officer@demo.example")
    project = Project.objects.earliest("pk")
    year = ReportingYear.objects.latest("year")
    drafts = []
    for key, methodology in registry().items():
        example = max(methodology.examples, key=lambda each: len(str(each.inputs)))
        inputs = example_inputs(methodology, example)
        drafts.append(workflow.start_action(officer, project, f"Example of {key}", example.country, key, year, inputs))
    return drafts


def _largest(client: Client, addresses: list[str]) -> str:
    return max(addresses, key=lambda address: len(client.get(address, headers={"Accept-Encoding": "br"}).content))


def _signed_in_visit(browser: Browser, site: str, session: str, address: str, after: str = "") -> Visit:
    """In a new browser profile, which has seen nothing but the page `after`."""
    with browser.new_context(base_url=site) as context:
        if after:
            context.new_page().goto(after, wait_until="networkidle")
        context.add_cookies([{"name": "sessionid", "value": session, "url": site}])
        return _visit(context, address)


def _visit(context: BrowserContext, address: str) -> Visit:
    page = context.new_page()
    sent: list[int] = []
    unpacked: list[int] = []
    tools = context.new_cdp_session(page)
    tools.on("Network.loadingFinished", lambda event: sent.append(event["encodedDataLength"]))
    tools.on("Network.dataReceived", lambda event: unpacked.append(event["dataLength"]))
    tools.send("Network.enable")
    tools.send("Network.emulateNetworkConditions", SLOW_LINE)
    response = page.goto(address, wait_until="networkidle")
    if response is None or not response.ok or not page.url.endswith(address):
        raise RuntimeError(f"{address} was not shown.")
    milliseconds = page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart")
    return Visit(sum(sent), sum(unpacked), milliseconds / 1000)


def _report(work: str, visit: Visit, most_kb: int) -> None:
    measured = f"{visit.sent / 1000:.1f} kB, {visit.seconds:.1f} s on a slow line"
    against = f"unpacked, {visit.unpacked / 1000:.0f} kB"
    row(work, measured, against, f"{visit.sent / visit.unpacked:.2f}", f"{most_kb} kB", visit.sent <= most_kb * 1000)
