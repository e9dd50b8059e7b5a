import json
from importlib.metadata import version
from pathlib import Path

import pytest

RELEASES = Path(__file__).parents[1] / "releases"


def test_this_release_has_an_archive():
    assert (RELEASES / f"{version('ghgportal')}.zip").exists(), "Run scripts/keep-release."


@pytest.mark.parametrize("archive", sorted(RELEASES.glob("*.zip")), ids=lambda path: path.stem)
def test_a_releases_archive_opens_with_its_figures_fingerprints_pages_and_reports(install, archive):
    kept = json.loads(archive.with_suffix(".json").read_text())
    installation = install()
    installation.run("restore", archive)
    found = installation.step("use")
    assert {name: found[name] for name in kept} == kept
    assert all(kept.values())
