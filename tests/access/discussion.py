from ghgportal.discussion import changes
from tests.access import MEMBERS, Rule, version
from tests.discussion.files import upload


def attached(fixture):
    made = fixture("make_version")()
    return [made.estimate_id, changes.attach(fixture("people").officer, made.estimate, upload()).pk]


def attached_to_the_first_version(fixture):
    estimate, file = attached(fixture)
    return [estimate, 1, file]


RULES = [
    Rule("timeline", MEMBERS, version("approved")),
    Rule("comment", {"officer", "reviewer"}, version("submitted"), "post"),
    Rule("attach_evidence", {"officer"}, version("draft"), "post"),
    Rule("remove_evidence", {"officer"}, attached_to_the_first_version, "post"),
    Rule("evidence", MEMBERS, attached),
]
