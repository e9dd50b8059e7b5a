from tests.access import MEMBERS, SIGNED_IN, Rule, action, estimate, project, version

RULES = [
    Rule("home", SIGNED_IN),
    Rule("projects", SIGNED_IN),
    Rule("queue", {"reviewer", "outsider"}),
    Rule("start", {"officer", "outsider"}),
    Rule("project", MEMBERS, project),
    Rule("edit_project", {"officer"}, project),
    Rule("action", MEMBERS, action),
    Rule("edit_action", {"officer"}, action),
    Rule("add_estimate", {"officer"}, action, "post"),
    Rule("estimate", MEMBERS, estimate()),
    Rule("latest", MEMBERS, estimate()),
    Rule("wizard", {"officer"}, estimate()),
    Rule("wizard", {"officer"}, estimate("system"), "post"),
    Rule("notes", {"officer"}, estimate()),
    Rule("version", MEMBERS, version("approved")),
    Rule("submit", {"officer"}, version("draft"), "post"),
    Rule("decide", {"reviewer"}, version("submitted"), "post"),
    Rule("correct", {"officer"}, version("approved")),
]
