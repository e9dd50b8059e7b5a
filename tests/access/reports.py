from tests.access import MEMBERS, SIGNED_IN, Rule, project, version

RULES = [
    Rule("action_report", MEMBERS, version("approved")),
    Rule("table_112", MEMBERS, version("approved")),
    Rule("appraisal_annex", MEMBERS, version("approved")),
    Rule("project_report", MEMBERS, project),
    Rule("indicator_report", SIGNED_IN),
    Rule("verify", SIGNED_IN),
]
