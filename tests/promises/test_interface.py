"""A program written against a release keeps working."""

import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import grimp
import pytest
from django.utils.module_loading import import_string

from ghgportal.jobs.models import Job
from ghgportal_aliases.table import MODULES, NAMES, PACKAGES
from tests.promises import interface

ROOT = Path(__file__).parents[2]
RELEASES = sorted((ROOT / "tests/releases").glob("*-interface.json"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return json.loads(request.param.read_text("utf-8"))


def accepts_the_same_calls(old, new):
    if old is None:
        return True
    if new is None:
        return False
    by_position = [name.rstrip("=") for name in old if name[0] not in ":*"]
    now_by_position = [name.rstrip("=") for name in new if name[0] not in ":*"]
    before = {name.strip(":="): name.endswith("=") for name in old}
    now = {name.strip(":="): name.endswith("=") for name in new}
    still_there = all(name in now and now[name] >= optional for name, optional in before.items())
    added_are_optional = all(optional or name[0] == "*" for name, optional in now.items() if name not in before)
    return now_by_position[: len(by_position)] == by_position and still_there and added_are_optional


@pytest.mark.parametrize(
    ("new", "accepted"),
    [
        (["a", "b=", ":c="], True),
        (["a=", "b=", "d="], True),
        (["a"], False),
        (["a", "b"], False),
        (["b=", "a"], False),
        (["a", ":b="], False),
        (["a", "b=", ":c"], False),
    ],
)
def test_a_signature_may_only_grow(new, accepted):
    assert accepts_the_same_calls(["a", "b="], new) == accepted


def test_every_module_path_imports(released):
    assert all(import_module(path) for path in released["modules"])


def test_every_promised_name_takes_the_same_arguments(released):
    broken = []
    for path, old in released["names"].items():
        try:
            new = interface.parameters(interface.resolve(path))
        except AttributeError:
            broken.append(f"{path} is gone")
            continue
        if not accepts_the_same_calls(old, new):
            broken.append(f"{path} took {old}, and takes {new}")
    assert broken == []


def test_routes_flags_settings_inputs_and_tables_are_all_still_there(released):
    assert sorted(set(released["facts"]) - interface.facts()) == []


def test_every_alias_leads_somewhere():
    for old, new in MODULES.items():
        assert import_module(old) is import_module(new)
    for module, names in NAMES.items():
        assert all(hasattr(import_module(module), name) for name in names), module


@pytest.mark.parametrize("old", ["methodologies.cleer.ageing", "factors.editor", "ghgportal.sheets.numbers"])
def test_an_old_path_imports_before_anything_else_and_without_django(old):
    subprocess.run([sys.executable, "-c", f"import {old}, sys; assert 'django' not in sys.modules"], check=True)


def test_the_project_itself_uses_no_old_path():
    for top in (*interface.PACKAGES, "benchmarks"):
        for path in (ROOT / top).rglob("*.py"):
            imported = {
                line.split()[1] for line in path.read_text("utf-8").splitlines() if line.lstrip().startswith("from ")
            }
            assert not imported & {*MODULES, *PACKAGES}, path


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph(*interface.PACKAGES, cache_dir=None)
    left = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    while ends := {module for module, imported in left.items() if not imported & left.keys()}:
        left = {module: imported for module, imported in left.items() if module not in ends}
    while starts := left.keys() - set().union(*left.values()):
        left = {module: imported for module, imported in left.items() if module not in starts}
    assert sorted(left) == []


def test_a_job_queued_by_the_first_release_runs(people, make_version):
    version = make_version()
    job = Job.objects.create(
        owner=people.officer,
        title="Submit drafts",
        function="ghgportal.portfolio.bulk._submit",
        arguments={"chosen": [[version.pk, version.revision]]},
    )
    import_string("ghgportal.jobs.running.run_job").call(str(job.pk))
    job.refresh_from_db()
    assert (job.state, job.message) == ("done", "1 submitted.")
