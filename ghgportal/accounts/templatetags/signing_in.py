from django import template
from django.conf import settings
from django.urls import Resolver404, resolve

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
    return settings.OIDC_NAME if settings.SOCIALACCOUNT_PROVIDERS else ""
