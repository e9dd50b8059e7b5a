from tests.access import EVERYONE, SIGNED_IN, Rule
from tests.accounts.signing_in import PASSWORD, give_two_step


def with_two_step(fixture):
    for person in vars(fixture("people")).values():
        person.set_password(PASSWORD)
        person.save()
        give_two_step(person)
    return []


RULES = [
    Rule("healthz", EVERYONE),
    Rule("account_login", EVERYONE),
    Rule("account_inactive", EVERYONE),
    Rule("account_reset_password", EVERYONE),
    Rule("account_reset_password_done", EVERYONE),
    Rule("account_reset_password_from_key", EVERYONE, lambda fixture: ["1", "expired"]),
    Rule("first_admin", set(), lambda fixture: ["made-up"]),
    Rule("profile", SIGNED_IN),
    Rule("choose_language", EVERYONE, method="post"),
    Rule("kept_form", SIGNED_IN, lambda fixture: ["made-up"]),  # Leads home unless the form is the person's own.
    Rule("account_change_password", SIGNED_IN),
    Rule("account_set_password", SIGNED_IN),
    Rule("account_logout", EVERYONE),
    Rule("account_reauthenticate", SIGNED_IN, with_two_step),
    Rule("mfa_reauthenticate", SIGNED_IN, with_two_step),
    Rule("mfa_authenticate", EVERYONE),  # Leads away unless the password has just been given.
    Rule("mfa_index", SIGNED_IN),
    Rule("mfa_activate_totp", SIGNED_IN),
    Rule("mfa_deactivate_totp", SIGNED_IN, with_two_step),
    Rule("mfa_view_recovery_codes", SIGNED_IN, with_two_step),
    Rule("mfa_generate_recovery_codes", SIGNED_IN, with_two_step),
    Rule("mfa_download_recovery_codes", SIGNED_IN, with_two_step),
    # With no provider set up. tests/accounts/test_oidc.py has one.
    Rule("openid_connect_login", set()),
    Rule("openid_connect_callback", set()),
]
