from tests.access import MEMBERS, Rule, version

RULES = [Rule("action_report", MEMBERS, version("approved"))]
