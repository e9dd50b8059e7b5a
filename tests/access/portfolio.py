from ghgportal.jobs.running import start
from ghgportal.portfolio.exports import export
from tests.access import SIGNED_IN, Rule


def job(fixture):
    return [start(fixture("people").viewer, "Export", export, query={}, extension="csv").pk]


RULES = [
    Rule("portfolio", SIGNED_IN),
    Rule("unreported", SIGNED_IN),
    Rule("export", SIGNED_IN, lambda fixture: ["csv"]),
    Rule("job", {"viewer"}, job),
    Rule("job_file", {"viewer"}, job),
]
