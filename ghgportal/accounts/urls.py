"""Only the allauth routes the portal uses, under the names allauth expects. There is no sign-up."""

from allauth.account import views as allauth
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as recovery
from allauth.mfa.totp import views as totp
from allauth.socialaccount.providers.openid_connect import views as openid
from django.urls import path, re_path
from django.views.decorators.cache import never_cache

from ghgportal.accounts import views
from ghgportal.accounts.oidc import callback, explaining_outages

PROVIDER = {"provider_id": "oidc"}

urlpatterns = [
    path("sign-in/", allauth.login, name="account_login"),
    path("sign-out/", allauth.logout, name="account_logout"),
    path("inactive/", allauth.account_inactive, name="account_inactive"),
    path("profile/", views.profile, name="profile"),
    path("language/", views.choose_language, name="choose_language"),
    path("kept/<slug:key>/", views.kept_form, name="kept_form"),
    path("password/change/", allauth.password_change, name="account_change_password"),
    path("password/set/", allauth.password_set, name="account_set_password"),
    path("password/forgotten/", views.forgotten_password, name="account_reset_password"),
    path("password/sent/", allauth.password_reset_done, name="account_reset_password_done"),
    re_path(
        r"^password/link/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$",
        allauth.password_reset_from_key,
        name="account_reset_password_from_key",
    ),
    path("confirm/", allauth.reauthenticate, name="account_reauthenticate"),
    path("confirm/code/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("sign-in/code/", mfa.authenticate, name="mfa_authenticate"),
    path("two-step/", mfa.index, name="mfa_index"),
    path("two-step/on/", never_cache(totp.activate_totp), name="mfa_activate_totp"),
    path("two-step/off/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("two-step/codes/", recovery.view_recovery_codes, name="mfa_view_recovery_codes"),
    path("two-step/codes/new/", recovery.generate_recovery_codes, name="mfa_generate_recovery_codes"),
    path("two-step/codes/download/", recovery.download_recovery_codes, name="mfa_download_recovery_codes"),
    path("oidc/", explaining_outages(openid.login), PROVIDER, name="openid_connect_login"),
    path("oidc/callback/", explaining_outages(callback), PROVIDER, name="openid_connect_callback"),
    path("first-admin/<str:token>/", views.first_admin, name="first_admin"),
]
