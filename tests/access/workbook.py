from tests.access import MEMBERS, Rule, version
from tests.access.catalogue import scratch

RULES = [Rule("version_workbook", MEMBERS, version("approved")), Rule("scratch_workbook", {"officer"}, scratch())]
