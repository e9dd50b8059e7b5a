from tests.access import SIGNED_IN, Rule, estimate

RULES = [
    Rule("factor_tables", SIGNED_IN),
    Rule("factor_table", SIGNED_IN, lambda fixture: ["grid"]),
    Rule("choose_editions", {"officer"}, estimate()),
]
