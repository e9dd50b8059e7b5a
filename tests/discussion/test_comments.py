import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from ghgportal.discussion import changes
from ghgportal.discussion.models import Comment
from ghgportal.projects.models import ReportingYear
from tests.pages import fields, names, unindented


def post(client, version, text, about=""):
    address = reverse("comment", args=[version.estimate_id, version.number])
    return client.post(address, {"comment-text": text, "comment-about": about}, follow=True)


def test_a_comment_on_an_input_shows_as_text_on_later_versions(make_version, people, client_of):
    version = make_version("returned")
    about = version.record["inputs"][0]
    post(client_of(people.reviewer), version, "Is <b>this</b> right?", about["input"])
    page = client_of(people.viewer).get(version.estimate.versions.get(number=2).get_absolute_url())
    for words in ("Is &lt;b&gt;this&lt;/b&gt; right?", "on version 1", f"About: {about['label']}", "1 comment <"):
        assert words in unindented(page)
    assert not {"comment-text", "evidence-file"} & names(page)
    assert Comment.history.get().history_user == people.reviewer


def test_an_unfinished_draft_takes_comments_and_a_double_click_makes_one(make_version, people, client_of):
    version = make_version(inputs={})
    client = client_of(people.officer)
    for _ in range(2):
        assert "Readings to follow." in post(client, version, "Readings to follow.").text
    assert Comment.objects.count() == 1


@pytest.mark.parametrize(
    ("text", "about", "closed", "error"),
    [
        ("Why?", "gone", False, "no longer has that input"),
        ("x" * 5001, "", False, "at most 5000 characters"),
        ("  ", "", False, "Write a comment."),
        ("Why?", "", True, "FY2024 is closed"),
    ],
    ids=["input", "long", "blank", "closed"],
)
def test_a_refused_comment_keeps_what_was_typed(text, about, closed, error, make_version, people, client_of):
    version = make_version()
    ReportingYear.objects.update(closed=closed)
    page = post(client_of(people.officer), version, text, about)
    assert error in page.text
    assert fields(page)["comment-text"] == text
    assert not Comment.objects.exists()


def test_a_viewer_cannot_comment_by_any_door(make_version, people):
    with pytest.raises(PermissionDenied):
        changes.comment(people.viewer, make_version(), "Hello")
