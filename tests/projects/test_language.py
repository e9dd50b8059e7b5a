from datetime import date

from django.utils import translation

from ghgportal.projects import workflow
from ghgportal.projects.records import record_of
from methodologies.engine.words import translated


def test_what_is_frozen_does_not_follow_the_language_of_who_submits(people, make_version):
    draft = make_version("draft")
    action = draft.estimate.action
    action.start_date = date(2040, 10, 1)
    action.completion_date = None
    action.save()
    english = record_of(draft)
    with translation.override("de"):  # Django itself translates the months.
        workflow.submit(people.officer, draft, draft.revision)
    draft.refresh_from_db()
    assert draft.record == english
    assert draft.record["format"] == 2
    [message] = [check["message"] for check in record_of(draft)["checks"] if check["key"] == "dates"]
    assert "October 2040" in message
    with translation.override("de"):
        assert "Oktober 2040" in translated(message)
