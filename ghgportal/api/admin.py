from typing import Any

from django.contrib import admin
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, gettext_noop

from ghgportal.accounts.dates import day, moment
from ghgportal.api import tokens
from ghgportal.api.models import Token
from ghgportal.api.token_forms import TokenAdminForm


@admin.register(Token)
class TokenAdmin(admin.ModelAdmin):
    """An admin can set the expiry of anyone's token, or revoke it. Only its owner can make one."""

    form = TokenAdminForm
    list_display = ["name", "owner", "status", "expiry", "made", "last_used"]
    search_fields = ["name", "owner__name", "owner__email"]
    readonly_fields = ["holder", "status", "expiry", "made", "last_used"]
    actions = None

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Token | None = None) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Token | None = None) -> bool:
        """A token that has stopped working is never brought back."""
        return super().has_change_permission(request, obj) and (obj is None or obj.works)

    def get_fields(self, request: HttpRequest, obj: Token | None = None) -> list[Any]:
        about = ["holder", "status", "made", "last_used"]
        return [*about, "expires_on", "revoke"] if self.has_change_permission(request, obj) else [*about, "expiry"]

    def save_model(self, request: HttpRequest, obj: Token, form: TokenAdminForm, change: bool) -> None:
        if "expires_on" in form.changed_data:
            obj.save(update_fields=["expires_on"])
        if form.cleaned_data["revoke"]:
            tokens.revoke(tokens.unrevoked(obj.owner).filter(pk=obj.pk), gettext_noop("An admin revoked it"))

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return redirect(reverse("admin:audit_event_changelist", query={"kind": self.opts.label_lower}))

    @admin.display(description=gettext_lazy("Owner"))
    def holder(self, token: Token) -> str:
        return f"{token.owner} ({token.owner.email})"

    @admin.display(description=gettext_lazy("Status"))
    def status(self, token: Token) -> str:
        if token.revoked_at:
            return _("Revoked")
        return _("Expired") if token.has_expired else _("Active")

    @admin.display(description=gettext_lazy("Expiry date"), ordering=F("expires_on").asc(nulls_last=True))
    def expiry(self, token: Token) -> str:
        return day(token.expires_on) or _("None")

    @admin.display(description=gettext_lazy("Made"), ordering="made_at")
    def made(self, token: Token) -> str:
        return moment(token.made_at)

    @admin.display(description=gettext_lazy("Last used"), ordering=F("last_used_at").asc(nulls_first=True))
    def last_used(self, token: Token) -> str:
        return moment(token.last_used_at) or _("Never")
