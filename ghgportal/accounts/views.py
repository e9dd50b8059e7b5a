from allauth.account import views as allauth
from allauth.account.utils import perform_login
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from ghgportal.accounts import kept_forms, languages, organisation
from ghgportal.accounts.forms import FirstAdminForm, ProfileForm
from ghgportal.accounts.links import may_create_first_admin
from ghgportal.accounts.models import Organisation, Person
from ghgportal.accounts.organisation_form import OrganisationForm
from ghgportal.core.history import save_as
from ghgportal.core.ordering import Alphabetical


def profile(request: HttpRequest) -> HttpResponse:
    # A copy, so that a rejected name does not show in the header.
    person = get_object_or_404(Person, pk=request.user.pk)
    form = ProfileForm(request.POST if request.method == "POST" else None, instance=person)
    if form.is_valid():
        person.save(update_fields=[*form.fields, "has_own_number_format"])
        with translation.override(person.language or translation.get_language()):
            messages.success(request, _("Your profile is saved."))
        return redirect("profile")
    roles = person.memberships.select_related("unit").order_by("role", Alphabetical("unit__name").asc(nulls_first=True))
    return render(request, "accounts/profile.html", {"form": form, "roles": roles})


@login_not_required
@require_POST
def choose_language(request: HttpRequest) -> HttpResponse:
    page = request.POST.get("next", "")
    response = redirect(page if page.startswith("/") and url_has_allowed_host_and_scheme(page, None) else "home")
    language = request.POST.get("language", "")
    if language not in dict(settings.LANGUAGES):
        return response
    if isinstance(request.user, Person):
        languages.choose(request.user, language)
    else:
        request.session[languages.CHOSEN] = language
    languages.remember(response, language)
    return response


@never_cache
def kept_form(request: HttpRequest, key: str) -> HttpResponse:
    """The page sends the form again to its own address. A post to this one discards it."""
    kept = next((form for form in kept_forms.kept_for(request) if form.key == key), None)
    if kept is None:
        messages.info(request, _("That form is no longer kept, or was typed under another account."))
        return redirect("home")
    if request.method == "POST":
        kept_forms.discard(kept.sign_in.person_id, key)
        messages.success(request, _("The form is discarded."))
        return redirect("home")
    return render(request, "accounts/kept_form.html", {"kept": kept, "sent_again": kept_forms.SENT_AGAIN})


@login_not_required
def forgotten_password(request: HttpRequest) -> HttpResponse:
    if settings.HAS_MAIL_SERVER:
        return allauth.password_reset(request)
    return render(request, "accounts/ask_your_admin.html")


@login_not_required
@never_cache
@sensitive_post_parameters()
@transaction.atomic
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not may_create_first_admin(token):
        return render(request, "accounts/first_admin_closed.html", status=403)
    form = FirstAdminForm(request.POST if request.method == "POST" else None)
    about = _organisation_form(request)
    if form.is_valid() and not about.errors:
        admin = form.save()
        if about.is_bound:
            save_as(admin, about.save(commit=False))
        messages.success(request, _("You are the portal's admin. Next, add its operating units and people."))
        return perform_login(request, admin, redirect_url=reverse("admin:index"))
    if about.is_valid():
        about.ask_for_logo_again()
    return render(request, "accounts/first_admin.html", {"form": form, "organisation_form": about})


def _organisation_form(request: HttpRequest) -> OrganisationForm:
    """A program that posts only the admin's fields leaves the organisation as it is."""
    is_answered = any(name.startswith("organisation-") for name in [*request.POST, *request.FILES])
    is_new = not Organisation.objects.exists() and not Person.objects.exists()
    return OrganisationForm(
        request.POST if is_answered else None,
        request.FILES if is_answered else None,
        prefix="organisation",
        instance=organisation.stored_or_unsaved(),
        initial={"name": ""} if is_new else {},
    )
