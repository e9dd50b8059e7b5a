import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from tests.serving import POSTGRES, environment

ROOT = Path(__file__).parents[2]


@dataclass
class Installation:
    home: Path
    env: dict

    def python(self, module, *arguments, status=0):
        command = [sys.executable, "-m", module, *map(str, arguments)]
        done = subprocess.run(command, env=self.env, cwd=ROOT, capture_output=True, text=True)
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def run(self, *arguments, status=0):
        return self.python("ghgportal", *arguments, status=status)

    def step(self, *arguments):
        return json.loads(self.python("tests.hosting.inside", *arguments).stdout)

    @property
    def files(self):
        return [path for path in (self.home / "data/files").rglob("*") if path.is_file()]


@pytest.fixture(scope="session")
def install(tmp_path_factory):
    """Makes an installation in which nothing has run yet."""

    def make(postgres=POSTGRES):
        home = tmp_path_factory.mktemp("installation")
        return Installation(home, environment(home, postgres) | {"GHGPORTAL_DATA_DIR": str(home / "data")})

    return make


@pytest.fixture(scope="module")
def filled(install):
    installation = install()
    installation.step("fill")
    return installation
