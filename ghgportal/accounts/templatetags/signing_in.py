from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def two_step_required() -> bool:
    return settings.REQUIRE_TOTP


@register.simple_tag
def provider_name() -> str:
    """Empty unless OpenID Connect is set up."""
    return settings.OIDC_NAME if settings.SOCIALACCOUNT_PROVIDERS else ""
