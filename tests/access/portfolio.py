from ghgportal.jobs.runner import start
from ghgportal.portfolio.exports import export
from tests.access import SIGNED_IN, Rule


def job(fixture):
    return [start(fixture("people").viewer, "Export", export, query={}, extension="csv").pk]


RULES = [
    Rule("portfolio", SIGNED_IN),
    Rule("unreported", SIGNED_IN),
    Rule("export", SIGNED_IN, lambda fixture: ["csv"]),
    Rule("submit_all", {"officer", "outsider"}),
    Rule("approve_all", {"reviewer", "outsider"}),
    Rule("job", {"viewer"}, job),
    Rule("job_file", {"viewer"}, job),
]
