"""A post that fails comes back on a page of its own, with what was typed."""

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.discussion import changes
from ghgportal.discussion.forms import CommentForm, EvidenceForm
from ghgportal.discussion.timeline import timeline
from ghgportal.projects import access
from ghgportal.projects.models import Estimate, Version
from ghgportal.projects.records import record_of
from ghgportal.projects.views.pages import crumbs


def events(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, estimate=pk, number=number)
    found = timeline(version.estimate, access.person_of(request).number_format)
    return render(request, "discussion/timeline.html", {"events": found, "crumbs": crumbs(version)})


def comment(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    person = access.person_of(request)
    version = access.load(request, Version, estimate=pk, number=number)
    changes.require_commenter(person, version)
    form = CommentForm(request.POST or None, record_of(version))
    if form.is_valid():
        path = form.cleaned_data["about"]
        try:
            made = changes.comment(person, version, form.cleaned_data["text"], path, form.labels.get(path, ""))
            return redirect(f"{version.get_absolute_url()}#comment-{made.pk}")
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return _form_page(request, version, form, _("Add a comment"), _("Add the comment"))


def attach(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    version = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    form = EvidenceForm(request.POST, request.FILES) if request.method == "POST" else EvidenceForm()
    if form.is_valid():
        given = form.cleaned_data
        try:
            changes.attach(access.person_of(request), version.estimate, given["file"], given["description"])
            return redirect(f"{version.get_absolute_url()}#evidence")
        except Refused as refusal:
            form.add_error("file" if isinstance(refusal, changes.BadFile) else None, str(refusal))
    return _form_page(request, version, form, _("Attach evidence"), _("Attach the file"))


def remove(request: HttpRequest, pk: int, number: int, file: int) -> HttpResponse:
    version = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    evidence = get_object_or_404(version.estimate.evidence, pk=file)
    form = forms.Form(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            changes.remove(access.person_of(request), evidence)
            return redirect(f"{version.get_absolute_url()}#evidence")
        except Refused as refusal:
            form.add_error(None, str(refusal))
    intro = _("The file is deleted for good. The timeline keeps its name.")
    title = _("Remove “{name}”?").format(name=evidence.name)
    return _form_page(request, version, form, title, _("Remove the file"), intro)


@never_cache
def download(request: HttpRequest, pk: int, file: int) -> HttpResponseBase:
    estimate = access.load(request, Estimate, pk=pk)
    evidence = get_object_or_404(estimate.evidence, pk=file)
    try:
        content = evidence.file.open("rb")
    except FileNotFoundError:
        message = _("“{name}” is missing from the server. Ask an admin to restore it.")
        messages.error(request, message.format(name=evidence.name))
        return redirect(estimate)
    return FileResponse(content, as_attachment=True, filename=evidence.name, content_type="application/octet-stream")


def _form_page(
    request: HttpRequest, version: Version, form: forms.Form, title: str, button: str, intro: str = ""
) -> HttpResponse:
    context = {
        "form": form,
        "crumbs": crumbs(version),
        "back": version.get_absolute_url(),
        "title": title,
        "button": button,
        "intro": intro,
    }
    return render(request, "discussion/form.html", context)
