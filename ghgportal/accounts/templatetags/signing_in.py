from django import template
from django.conf import settings
from django.urls import Resolver404, resolve
from django.utils.translation import gettext as _

from ghgportal.accounts import organisation
from ghgportal.core.defaults import Default

register = template.Library()


@register.simple_tag
def two_step_required() -> bool:
    return settings.REQUIRE_TOTP


@register.filter
def is_kept_form(address: str | None) -> bool:
    try:
        return resolve(address or "").view_name == "kept_form"
    except Resolver404:
        return False


@register.simple_tag
def provider_name() -> str:
    """Empty unless OpenID Connect is set up."""
    if not settings.SOCIALACCOUNT_PROVIDERS:
        return ""
    if isinstance(settings.OIDC_NAME, Default):
        return _("your {organisation} account").format(organisation=organisation.name())
    return settings.OIDC_NAME
