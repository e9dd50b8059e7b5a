"""Every setting that differs between installations comes from the environment; docs/configuration.md lists them."""

import os
from pathlib import Path
from urllib.parse import urlsplit

from django.conf import global_settings
from django.utils.translation import to_language

from ghgportal.accounts.claims import is_shared
from ghgportal.core.datadir import data_dir
from ghgportal.core.defaults import DefaultNumber, DefaultText
from ghgportal.core.environment import addresses, database, installation, mail
from ghgportal.core.environment.variables import Environment, SettingError
from ghgportal.core.homebrew import find_libraries

find_libraries()

env = Environment()
PACKAGE = Path(__file__).parent
# Templates and static files are at the top of the project, and inside the package once it is installed.
ASSETS = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
DATA_DIR = data_dir()

# Read these two, PAPER and LOGO through `accounts.organisation`, which knows what an admin has stored.
ORGANISATION = env.str("GHGPORTAL_ORGANISATION", DefaultText("USAID"))
FISCAL_YEAR_START_MONTH = env.int("GHGPORTAL_FISCAL_YEAR_START_MONTH", DefaultNumber(10), least=1, most=12)
PUBLIC_CALCULATOR = env.bool("GHGPORTAL_PUBLIC_CALCULATOR", False)
API_RATE = env.int("GHGPORTAL_API_RATE", 600, least=1)

PAPERS = ("A4", "Letter")
PAPER = installation.paper(env, PAPERS) or DefaultText("A4")
LOGO = installation.logo(env)

DEBUG = env.bool("GHGPORTAL_DEBUG", False)
SECRET_KEY, *SECRET_KEY_FALLBACKS = installation.secret_keys(env, DATA_DIR)
ALLOWED_HOSTS = ["127.0.0.1", "localhost", *addresses.allowed_hosts(env)]
installation.check_web_processes(env)

PUBLIC_URL = addresses.public_url(env)
if PUBLIC_URL:
    public = urlsplit(PUBLIC_URL)
    ALLOWED_HOSTS.append(public.netloc.removesuffix(f":{public.port}"))
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = public.scheme == "https"
# For links in emails. `serve` tells its job worker where it listens.
_listening_at = env.str("GHGPORTAL_LISTENING_AT", "http://127.0.0.1:8000")
LINK_URL = PUBLIC_URL or _listening_at
ALLAUTH_TRUSTED_PROXY_COUNT = env.int("GHGPORTAL_PROXY_COUNT", 0, most=100)
if PUBLIC_URL.startswith("https:") and ALLAUTH_TRUSTED_PROXY_COUNT:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = public.netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SILENCED_SYSTEM_CHECKS = ["security.W021"]  # Only a domain's owner should put it on browsers' preload lists.

INSTALLED_APPS = [
    "ghgportal.core.apps.PortalConfig",
    "ghgportal.mail",
    "ghgportal.accounts",
    "ghgportal.projects",
    "ghgportal.reports",
    "ghgportal.catalogue",
    "ghgportal.jobs",
    "ghgportal.portfolio",
    "ghgportal.factor_admin",
    "ghgportal.discussion",
    "ghgportal.imports",
    "ghgportal.api",
    "ghgportal.audit",
    "methodologies.wizard",
    "factors",
    "ghgportal.accounts.site.PortalAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_filters",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "simple_history",
]

MIDDLEWARE = [
    "ghgportal.accounts.headers.security_headers",
    "django.middleware.security.SecurityMiddleware",
    "ghgportal.management.health.middleware",
    "ghgportal.core.assets.middleware",
    "ghgportal.accounts.compression.middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "ghgportal.accounts.languages.middleware",
    "ghgportal.accounts.refused_posts.middleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "ghgportal.accounts.second_factor.RequireSecondFactor",
    "ghgportal.accounts.dates.middleware",
    "django_htmx.middleware.HtmxMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
]

CSRF_FAILURE_VIEW = "ghgportal.accounts.refused_posts.csrf_failure"

ROOT_URLCONF = "ghgportal.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "OPTIONS": {
            "loaders": [
                (
                    "django.template.loaders.cached.Loader",
                    ["ghgportal.core.template_loader.Loader", "django.template.loaders.app_directories.Loader"],
                )
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "ghgportal.projects.navigation.navigation",
            ],
            "builtins": ["django.templatetags.i18n", "ghgportal.accounts.templatetags.language"],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES = {"default": database.database(env, DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
CACHES = {
    # In the database, so that every process and host counts the same failed sign-ins, and roomy, so none is dropped.
    "default": {
        "BACKEND": "ghgportal.core.cache.DatabaseCache",
        "LOCATION": "portal_cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    },
    # Parts of pages that are slow to work out, by a key that says all that they depend on. Each process has its own.
    "template_fragments": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    # A job's progress is kept out of the database, where its own open transaction would hide it.
    "progress": {"BACKEND": "django.core.cache.backends.filebased.FileBasedCache", "LOCATION": DATA_DIR / "progress"},
}
# A message may hold a set-password link, which has no place in a cookie.
MESSAGE_STORAGE = "django.contrib.messages.storage.session.SessionStorage"

AUTH_USER_MODEL = "accounts.Person"
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "account_login"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator", "OPTIONS": options}
    for name, options in {
        "MinimumLength": {"min_length": 12},
        "UserAttributeSimilarity": {"user_attributes": ["name", "email"]},
        "CommonPassword": {},
        "NumericPassword": {},
    }.items()
]
PASSWORD_RESET_TIMEOUT = 3 * 24 * 60 * 60

ACCOUNT_ADAPTER = "ghgportal.accounts.adapter.Adapter"
ACCOUNT_FORMS = {
    "login": "ghgportal.accounts.forms.SignInForm",
    "change_password": "ghgportal.accounts.forms.ChangePasswordForm",
    "reauthenticate": "ghgportal.accounts.forms.ConfirmPasswordForm",
    "reset_password": "ghgportal.accounts.forms.ForgottenPasswordForm",
    "reset_password_from_key": "ghgportal.accounts.forms.SetPasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"  # An admin vouches for each address.
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_LOGIN_ON_PASSWORD_RESET = True
ACCOUNT_PASSWORD_RESET_TOKEN_GENERATOR = "ghgportal.accounts.links.PasswordTokens"
# A whole office may share one address ("ip"). The limits on each account ("key") are what stops guessing.
ACCOUNT_RATE_LIMITS = {
    "login": "300/m/ip",
    "login_failed": "60/m/ip,5/5m/key",  # Wrong two-step codes too.
    "reset_password": "60/m/ip,5/m/key",
    "reset_password_from_key": "120/m/ip",
}

REQUIRE_TOTP = env.bool("GHGPORTAL_REQUIRE_TOTP", False)
MFA_ADAPTER = "ghgportal.accounts.second_factor.Adapter"
MFA_FORMS = {
    "authenticate": "ghgportal.accounts.forms.CodeForm",
    "reauthenticate": "ghgportal.accounts.forms.ConfirmCodeForm",
    "activate_totp": "ghgportal.accounts.forms.FirstCodeForm",
}
MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_TOTP_TOLERANCE = 1  # A phone's clock may be half a minute out.

OIDC_NAME = env.str("GHGPORTAL_OIDC_NAME", "") or DefaultText(f"your {ORGANISATION} account")
SOCIALACCOUNT_ADAPTER = "ghgportal.accounts.oidc.Adapter"
SOCIALACCOUNT_LOGIN_ON_GET = True
SOCIALACCOUNT_PROVIDERS = {}
_client_id = env.str("GHGPORTAL_OIDC_CLIENT_ID")
_client_secret = env.secret("GHGPORTAL_OIDC_CLIENT_SECRET")
if issuer := addresses.issuer_url(env):
    if not _client_id or "GHGPORTAL_OIDC_CLIENT_SECRET" not in os.environ:  # A public client's secret is empty.
        raise SettingError("GHGPORTAL_OIDC_ISSUER needs GHGPORTAL_OIDC_CLIENT_ID and GHGPORTAL_OIDC_CLIENT_SECRET too.")
    provider = {
        "provider_id": "oidc",
        "name": str(OIDC_NAME),
        "client_id": _client_id,
        "secret": _client_secret,
        "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
    }
    SOCIALACCOUNT_PROVIDERS["openid_connect"] = {"APPS": [provider]}
OIDC_SINGLE_TENANT = env.bool("GHGPORTAL_OIDC_SINGLE_TENANT", False)
if OIDC_SINGLE_TENANT and is_shared(issuer):
    raise SettingError(
        f"GHGPORTAL_OIDC_SINGLE_TENANT needs your organisation's own issuer, and {issuer} also signs in other people."
    )

SIMPLE_HISTORY_REVERT_DISABLED = True

HAS_MAIL_SERVER = bool(env.str("EMAIL_URL", ""))
vars().update(mail.mail_server(env))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = mail.sender(env)

# Outside debug mode Django would only email its errors, to nobody.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"timed": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "filters": {"outages": {"()": "ghgportal.core.outages.OneLine"}},
    "handlers": {
        "stdout": {
            "class": "logging.StreamHandler",
            "stream": "ext://sys.stdout",
            "formatter": "timed",
            "filters": ["outages"],
        }
    },
    "root": {"handlers": ["stdout"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}},
}

LOCALE_PATHS = [PACKAGE / "locale"]
# Only languages that the portal itself is translated into, or Django would translate its own part of a page.
_translated = {"en", *(to_language(path.parts[-3]) for path in LOCALE_PATHS[0].glob("*/LC_MESSAGES/django.[pm]o"))}
LANGUAGES = [(code, name) for code, name in global_settings.LANGUAGES if code in _translated]
LANGUAGE_CODE = installation.language(env, dict(LANGUAGES))
TIME_ZONE = installation.time_zone(env)

MEDIA_ROOT = DATA_DIR / "files"  # No address serves this folder; views that check access hand out its files.
FILE_UPLOAD_PERMISSIONS = 0o600
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # A wizard step can have 100 rows of some 30 boxes.
EVIDENCE_MAX_MB = env.int("GHGPORTAL_EVIDENCE_MAX_MB", 20)

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
STORAGES = {
    "default": {"BACKEND": "ghgportal.core.storage.WholeFiles"},
    "staticfiles": {"BACKEND": "ghgportal.core.assets.Storage"},
}

env.check_other_names()  # Last, when every setting has been read.
