"""The API's pages: its documentation, and a person's tokens."""

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from ghgportal.accounts.links import public_link
from ghgportal.api import errors, limits, reference, tokens
from ghgportal.api.token_forms import TokenForm
from ghgportal.api.v1 import openapi
from ghgportal.projects import access


@login_not_required
def openapi_json(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi())


@login_not_required
def documentation(request: HttpRequest) -> HttpResponse:
    context = {
        "root": public_link(request, "/api/v1"),
        "sections": reference.sections(openapi()),
        "objects": reference.objects(openapi()),
        "limits": limits.in_words(),
        "statuses": errors.STATUSES,
    }
    return render(request, "api/documentation.html", context)


@never_cache
def token_list(request: HttpRequest) -> HttpResponse:
    """A new secret is shown in the answer to the post, so that it passes through no session or address."""
    person = access.person_of(request)
    secret = None
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            secret = tokens.make(person, form.cleaned_data["name"], form.cleaned_data["expires_on"])
            form = TokenForm()
        except forms.ValidationError as error:
            form.add_error("name", error)
    context = {
        "form": form,
        "secret": secret,
        "tokens": sorted(person.tokens.order_by("-pk"), key=lambda token: not token.works),
        "crumbs": [(_("Your profile"), reverse("profile"))],
        "here": _("API tokens"),
    }
    return render(request, "api/tokens.html", context)


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    person = access.person_of(request)
    token = get_object_or_404(person.tokens, pk=pk)
    tokens.revoke(tokens.unrevoked(person).filter(pk=pk), gettext_noop("You revoked it"))
    messages.success(request, _("“{token}” is revoked, and no longer works.").format(token=token))
    return redirect("tokens")
