from tests.access import EVERYONE, SIGNED_IN, Rule

RULES = [
    Rule("healthz", EVERYONE),
    Rule("account_login", EVERYONE),
    Rule("account_inactive", EVERYONE),
    Rule("account_reset_password", EVERYONE),
    Rule("account_reset_password_done", EVERYONE),
    Rule("account_reset_password_from_key", EVERYONE, lambda fixture: ["1", "expired"]),
    Rule("first_admin", set(), lambda fixture: ["made-up"]),
    Rule("profile", SIGNED_IN),
    Rule("account_change_password", SIGNED_IN),
    Rule("account_set_password", SIGNED_IN),
    Rule("account_logout", EVERYONE),
]
