from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest

from tests.pages import fields
from tests.serving import request, serving


@pytest.fixture(scope="module")
def ask(filled):
    with serving(filled) as (_, _, address):
        yield partial(request, address)


def together(work, cases):
    barrier = Barrier(len(cases))

    def at_once(case):
        barrier.wait()
        return work(*case)

    with ThreadPoolExecutor(len(cases)) as pool:
        return list(pool.map(at_once, cases))


def test_a_process_killed_during_an_import_leaves_all_or_nothing(filled):
    seen = filled.step("kill_import")
    added = [after - before for before, after in zip(seen["before"], seen["after"], strict=True)]
    assert added == [1, 3, 3, 3, 3, 1]  # A project, actions, estimates, drafts, their history, and the mark "imported".
    assert seen["kills that left nothing"] >= 6


def test_a_process_killed_during_a_publication_leaves_all_or_nothing(filled):
    seen = filled.step("kill_publication")
    rows = seen["before"][-1]
    assert (seen["before"], seen["after"]) == (["draft", 1, rows], ["published", 2, rows])
    assert seen["kills that left nothing"] >= 2


def test_a_double_click_makes_one_record(filled, ask):
    before = filled.step("clicked")
    (session, clicks) = filled.step("clicks")
    for path, typed in clicks:
        responses = [*together(ask, [(session, path, typed)] * 4), ask(session, path, typed)]
        assert {response.status for response in responses} <= {200, 302}, path
    assert filled.step("clicked") == {name: number + 1 for name, number in before.items()}


@pytest.mark.sweep
def test_twenty_officers_saving_at_once_lose_nothing(filled, ask):
    notes = ["First", "Second", "Third"]

    def save(session, path):
        return [ask(session, path, fields(ask(session, path)) | {"assumptions": note}).status for note in notes]

    assert together(save, filled.step("seat_officers", 20)) == [[302] * 3] * 20
    assert filled.step("saved_notes") == [notes] * 20
