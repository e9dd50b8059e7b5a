"""The Django admin as a part of the portal: one way to sign in, and only the portal's own models."""

import re
from functools import wraps
from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, URLResolver, reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

LIBRARY_APPS = {"auth", "account", "mfa", "socialaccount", "django_tasks_database"}


class PortalAdminSite(admin.AdminSite):
    site_title = site_header = _("GHG portal")
    index_title = _("Admin")
    index_template = "accounts/admin_home.html"
    enable_nav_sidebar = False

    def get_urls(self) -> list[URLPattern | URLResolver]:
        # Passwords are changed from the profile, where attempts are limited.
        left_out = ("password_change", "password_change_done")
        return [url for url in super().get_urls() if getattr(url, "name", None) not in left_out]

    def admin_view(self, view: Any, cacheable: bool = False) -> Any:
        # simple-history's setting hides the button that reverts a record, but its page still accepts the post.
        reverts = getattr(view, "__name__", "") == "history_form_view"
        return super().admin_view(_with_numeric_ids(require_safe(view) if reverts else view), cacheable)

    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied(_("Only admins manage people and factors."))
        next_page = request.GET.get("next", reverse("admin:index"))
        return redirect(reverse("account_login", query={"next": next_page}))

    # This is what @login_not_required does. That cannot be imported before the apps are loaded.
    login.login_required = False  # type: ignore[attr-defined]


def _with_numeric_ids(view: Any) -> Any:
    """The admin's routes take any text for an id, and not all of its views expect that."""

    @wraps(view)
    def checked(request: HttpRequest, *ids: str, **named: Any) -> HttpResponse:
        if not all(re.fullmatch(r"[0-9]{1,18}", str(each)) for each in (*ids, named.get("object_id", 0))):
            raise Http404
        try:
            return view(request, *ids, **named)
        except ValidationError:
            if "content_type_id" in named:  # "View on site" takes any model, even one whose ids are not numbers.
                raise Http404 from None
            raise

    return checked


class PortalAdminConfig(AdminConfig):
    default_site = "ghgportal.accounts.site.PortalAdminSite"

    def ready(self) -> None:
        super().ready()
        admin.site.unregister([model for model in admin.site._registry if model._meta.app_label in LIBRARY_APPS])
