from base64 import b64encode
from typing import Any

from allauth.account.adapter import get_adapter
from allauth.mfa.models import Authenticator
from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.db import transaction
from django.db.models import Count, Exists, Model, OuterRef, Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext
from django.views.decorators.http import require_POST

from ghgportal.accounts import organisation, second_factor
from ghgportal.accounts.dates import moment
from ghgportal.accounts.history import events
from ghgportal.accounts.links import new_password_path, public_link
from ghgportal.accounts.models import Membership, OperatingUnit, Organisation, Person
from ghgportal.accounts.organisation_form import OrganisationForm
from ghgportal.core.admin_lists import PortableAdmin
from ghgportal.core.history import save_as
from ghgportal.core.names import is_taken


class AdminWithHistory(PortableAdmin):
    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        subject = self.get_object(request, object_id)
        if subject is None:
            raise Http404
        page = {
            "title": _("History of {name}").format(name=subject),
            "object": subject,
            "opts": self.opts,
            "module_name": str(self.opts.verbose_name_plural).capitalize(),
            "events": events(subject),
        }
        return render(request, "accounts/history.html", self.admin_site.each_context(request) | page)


@admin.register(Organisation)
class OrganisationAdmin(AdminWithHistory):
    form = OrganisationForm
    fields = ["name", "first_month", "paper", "appraisal_framework", "present_logo", "new_logo", "remove_logo"]
    readonly_fields = ["present_logo"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Organisation | None = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        return redirect("admin:accounts_organisation_change", Organisation.ONLY)

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Organisation | None:
        return organisation.stored_or_unsaved() if object_id == str(Organisation.ONLY) else None

    def save_model(self, request: HttpRequest, obj: Organisation, form: Any, change: bool) -> None:
        if not Organisation.objects.exists():
            save_as(None, organisation.stored_or_unsaved())  # So that the history says what it was before.
        obj.save()

    @admin.display(description=gettext_lazy("Present logo"))
    def present_logo(self, shown: Organisation) -> str:
        logo = organisation.logo()
        if logo is None:
            return _("None")
        address = f"data:{logo.media_type};base64,{b64encode(logo.content).decode()}"
        return format_html('<img class="logo" src="{}" alt="{}">', address, _("Present logo"))


class OperatingUnitForm(forms.ModelForm):
    def clean_name(self) -> str:
        name = self.cleaned_data["name"]
        if is_taken(OperatingUnit.objects.all(), self.instance, name):
            raise forms.ValidationError(_("Another operating unit has this name."))
        return name


@admin.register(OperatingUnit)
class OperatingUnitAdmin(AdminWithHistory):
    form = OperatingUnitForm
    list_display = ["name", "people"]
    search_fields = ["name"]
    ordering = ["name"]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[OperatingUnit]:
        active = Q(memberships__person__is_active=True)
        return super().get_queryset(request).annotate(people=Count("memberships__person", filter=active, distinct=True))

    @admin.display(description=gettext_lazy("People with a role here"), ordering="people")
    def people(self, unit: Any) -> int:
        return unit.people


class RoleFormSet(forms.BaseInlineFormSet):
    def add_fields(self, form: forms.ModelForm, index: int | None) -> None:
        super().add_fields(form, index)
        # A saved row posts no values. Unless its fields are disabled, the history would show it as a role for all units.
        for name in ("role", "unit"):
            form.fields[name].disabled = form.instance.pk is not None
        labels = {"role": _("Role"), "unit": _("Operating unit"), "DELETE": _("Take this role away")}
        for name, label in labels.items():
            if name in form.fields:
                widget = form.fields[name].widget
                inner: Any = getattr(widget, "widget", widget)  # The admin wraps a unit's menu.
                inner.attrs["aria-label"] = label

    def clean(self) -> None:
        # This replaces Django's check, which misses a duplicate when the role is for all units.
        held = set()
        for form in self.forms:
            membership = form.instance
            if form.errors or not membership.role or form["DELETE"].data:
                continue
            role_in_unit = (membership.role, membership.unit_id)
            if role_in_unit in held:
                raise forms.ValidationError(_("The role “{role}” is listed twice.").format(role=membership))
            held.add(role_in_unit)


class RoleInline(admin.TabularInline):
    model = Membership
    formset = RoleFormSet
    extra = 1

    def has_change_permission(self, request: HttpRequest, obj: Model | None = None) -> bool:
        """A role is given or taken away, never edited, which keeps its history plain."""
        return False

    def get_empty_value_display(self) -> Any:
        return _("All units")

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        return super().formfield_for_foreignkey(db_field, request, empty_label=_("All units"), **kwargs)


@admin.register(Person)
class PersonAdmin(AdminWithHistory):
    list_display = ["name", "email", "held_roles", "status", "two_step", "last_sign_in"]
    list_filter = ["is_active", "is_admin", "memberships__role", "memberships__unit"]
    search_fields = ["name", "email"]
    ordering = ["name"]
    fields = ["name", "email", "language", "is_admin", "is_active"]
    inlines = [RoleInline]
    actions = None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Person]:
        two_step = Exists(Authenticator.objects.filter(user=OuterRef("pk")))
        return super().get_queryset(request).annotate(two_step=two_step).prefetch_related("memberships__unit")

    def has_delete_permission(self, request: HttpRequest, obj: Person | None = None) -> bool:
        """People are deactivated instead, so that what they entered and approved keeps their name."""
        return False

    @admin.display(description=gettext_lazy("Roles"))
    def held_roles(self, person: Person) -> str:
        roles = sorted(map(str, person.memberships.all()))
        if person.is_admin:
            roles.insert(0, pgettext("a role", "Admin"))
        return "; ".join(roles) or _("None yet")

    @admin.display(description=gettext_lazy("Status"))
    def status(self, person: Person) -> str:
        if not person.is_active:
            return _("Deactivated")
        return _("Active") if person.has_usable_password() else _("No password yet")

    @admin.display(description=gettext_lazy("Two-step"), ordering="two_step")
    def two_step(self, person: Any) -> str:
        return _("On") if person.two_step else _("Off")

    @admin.display(description=gettext_lazy("Last sign-in"), ordering="last_login")
    def last_sign_in(self, person: Person) -> str:
        return moment(person.last_login) if person.last_login else _("Never")

    def save_model(self, request: HttpRequest, obj: Person, form: forms.ModelForm, change: bool) -> None:
        obj.language = form.initial.get("language", "")  # So that the number format can follow it.
        obj.set_language(form.cleaned_data["language"])
        if not change:
            obj.set_unusable_password()
            # After the commit, so that no link is shown for a person who was not stored.
            transaction.on_commit(lambda: offer_link(request, obj))
        obj.save()

    def response_change(self, request: HttpRequest, obj: Person) -> HttpResponse:
        response = super().response_change(request, obj)
        gave_up_own_admin_role = obj == request.user and not obj.is_staff
        return redirect("home") if gave_up_own_admin_role else response

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view
        return [
            path("<int:object_id>/link/", view(new_link), name="accounts_person_link"),
            path("<int:object_id>/two-step/", view(reset_two_step), name="accounts_person_two_step"),
            *super().get_urls(),
        ]


def reset_two_step(request: HttpRequest, object_id: int) -> HttpResponse:
    person = get_object_or_404(Person, pk=object_id)
    if request.method == "POST":
        second_factor.reset(request, person)
        message = _("{name} can now sign in without a code, and set up a new phone.")
        messages.success(request, message.format(name=person))
        return redirect("admin:accounts_person_change", object_id)
    page = {"title": _("Reset two-step sign-in"), "person": person}
    return render(request, "accounts/reset_two_step.html", admin.site.each_context(request) | page)


@require_POST
def new_link(request: HttpRequest, object_id: int) -> HttpResponse:
    offer_link(request, get_object_or_404(Person, pk=object_id))
    return redirect("admin:accounts_person_change", object_id)


def offer_link(request: HttpRequest, person: Person) -> None:
    """Shows the admin a set-password link to pass on, and emails it if there is a mail server."""
    if not person.is_active:
        messages.warning(request, _("{name} is not active, so has no set-password link.").format(name=person))
        return
    link_path, expires = new_password_path(person)
    link = public_link(request, link_path)
    context = {"person": person, "link": link, "expires": expires}
    if settings.HAS_MAIL_SERVER:
        get_adapter().send_mail("account/email/link", person.email, context)
    messages.info(
        request, render_to_string("accounts/password_link.html", context | {"emailed": settings.HAS_MAIL_SERVER})
    )
