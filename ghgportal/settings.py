"""Every setting that differs between installations comes from the environment; docs/configuration.md lists them."""

from pathlib import Path

import environ

from ghgportal.datadir import data_dir, secret_key

env = environ.Env()
PACKAGE = Path(__file__).parent
DATA_DIR = data_dir()

ORGANISATION = env.str("GHGPORTAL_ORGANISATION", "USAID")
FISCAL_YEAR_START_MONTH = env.int("GHGPORTAL_FISCAL_YEAR_START_MONTH", 10)

DEBUG = env.bool("GHGPORTAL_DEBUG", False)
SECRET_KEY = env.str("GHGPORTAL_SECRET_KEY", "") or secret_key(DATA_DIR)
ALLOWED_HOSTS = env.list("GHGPORTAL_ALLOWED_HOSTS", default=["127.0.0.1", "localhost"])

INSTALLED_APPS = [
    "ghgportal",
    "ghgportal.accounts",
    "ghgportal.projects",
    "ghgportal.reports",
    "methodologies.wizard",
    "factors",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "simple_history",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
]

ROOT_URLCONF = "ghgportal.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "ghgportal.navigation.navigation",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES = {"default": env.db("DATABASE_URL", default=f"sqlite:///{DATA_DIR / 'portal.sqlite3'}")}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes writers queue for the lock; a deferred transaction that later writes fails at once instead.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.Person"
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"

LANGUAGE_CODE = "en"
TIME_ZONE = env.str("GHGPORTAL_TIME_ZONE", "UTC")

STATIC_URL = "/static/"
# Served straight from the installed packages, so no installation has a collecting step.
WHITENOISE_USE_FINDERS = True

# How the factor admin reads and writes numbers; named here because `factors` may not import `methodologies`.
FACTORS_PARSE_NUMBER = "methodologies.engine.numbers.parse_number"
FACTORS_FORMAT_NUMBER = "methodologies.engine.numbers.exact"
