"""A pytest plugin that decides which tests run, and in what order.

A test marked `sweep` is left out of the default run, and `sweep(sample=3)` leaves three of its cases in. Sweeps run
in full with `--all`, and when they are asked for by file, by node or with `-k`.
"""

from collections import defaultdict

import pytest

DATABASE_FIXTURES = {"db", "transactional_db", "install", "filled", "own_filled"}
FOLDERS_THAT_GO_FIRST = ("tests/browser", "tests/hosting", "tests/languages", "tests/management", "tests/office")


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests marked `sweep`, with all their cases")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    """The markers are added before other plugins read them, and the order is set after they have set theirs."""
    if not config.getoption("--all") and not config.getoption("-k"):
        left_out = _left_out(config, items)
        items[:] = [item for item in items if item not in left_out]
        config.hook.pytest_deselected(items=list(left_out))
    for item in items:
        if _depends_on_database(item):
            item.add_marker("database")
        if _goes_first(item):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))
    yield
    items.sort(key=_goes_first, reverse=True)


def _left_out(config, items):
    named = [argument.partition("::")[0] for argument in config.args]
    named_files = {(config.invocation_params.dir / path).resolve() for path in named}
    sweeps = defaultdict(list)
    for item in items:
        if item.get_closest_marker("sweep") and item.path.resolve() not in named_files:
            sweeps[item.path, item.originalname].append(item)
    left_out = set()
    for cases in sweeps.values():
        size = cases[0].get_closest_marker("sweep").kwargs.get("sample", 0)
        left_out |= set(cases) - _evenly_spaced(cases, size)
    return left_out


def _evenly_spaced(cases, size):
    """The middle case of each of `size` equal parts."""
    return {cases[int((part + 0.5) * len(cases) / size)] for part in range(size)}


def _depends_on_database(item):
    uses_one = DATABASE_FIXTURES & set(item.fixturenames) or item.get_closest_marker("django_db")
    return bool(uses_one) or "simultaneous" in item.name


def _goes_first(item):
    """These modules are slow or start servers. Each stays on one core, and none should run alone at the end."""
    return item.nodeid.startswith(FOLDERS_THAT_GO_FIRST)
