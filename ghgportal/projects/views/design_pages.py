"""Editing one of a draft's designs, in the draft's own wizard and forms.

An address names the design and not its place, so a page that is left open goes on editing it, chosen or not.
"""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.designs import as_held_by, as_last_saved, has_design
from ghgportal.projects.forms import costs
from ghgportal.projects.forms.draft_changes import MethodologyChangeForm
from ghgportal.projects.forms.drafts import ASSUMPTIONS
from ghgportal.projects.forms.options import DesignNameForm
from ghgportal.projects.models import Kind, Version
from ghgportal.projects.records import record_of
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.edit_page import edit_page
from ghgportal.projects.views.pages import design_crumbs, designs_url, form_page
from ghgportal.projects.views.wizard import design_wizard

FORMS: dict[str, tuple[Callable[..., forms.ModelForm], str, str]] = {
    **ASSUMPTIONS,
    "economics": (costs.CostsForm, costs.TITLE, costs.INTRO),
}


def design_page(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Gives `view` the version and the design. A post always reaches it, to show what was typed and why it is refused."""

    def load(request: HttpRequest, pk: int, design: int, **more: str) -> HttpResponse:
        version = latest_version(request, pk, Role.OFFICER)
        found = as_last_saved(version, design)
        if found is None or not found.design_name:
            raise Http404
        if request.method == "POST" or (version.is_draft and has_design(version, design)):
            return view(request, version, found, **more)
        submitted = _("This version has been submitted, so it cannot change.")
        messages.info(request, _("This option has been deleted.") if version.is_draft else submitted)
        return redirect(designs_url(version))

    return load


wizard = design_page(design_wizard)


@design_page
def assumptions(request: HttpRequest, version: Version, design: Version, part: str) -> HttpResponse:
    """`part` is the part of the record that the page is about."""
    record = record_of(design)
    if record is None and "shown" not in request.POST:
        return redirect("design_wizard", version.estimate_id, design.design)
    form_class, title, intro = FORMS[part]
    locale = access.person_of(request).number_format

    def make_form(data: Any, edited: Version) -> forms.ModelForm:
        return form_class(data, edited, record, locale)

    return _edit(request, version, design, make_form, f"{design.design_name}: {_(title)}", intro=_(intro))


@design_page
def rename(request: HttpRequest, version: Version, design: Version) -> HttpResponse:
    return _edit(request, version, design, DesignNameForm, _("Rename the design"))


@design_page
def change_methodology(request: HttpRequest, version: Version, design: Version) -> HttpResponse:
    """Only chooses one. The wizard then says what it keeps, and makes the change."""
    form = MethodologyChangeForm(request.POST or None, design, Kind.EXPECTED)

    def go_on() -> HttpResponse:
        arguments = [version.estimate_id, design.design, "switch"]
        return redirect(reverse("design_wizard", args=arguments, query={"to": form.cleaned_data["to"]}))

    title = f"{design.design_name}: {_('Change the methodology')}"
    intro = _("It is now {title}. Nothing changes until you have seen which answers are kept.")
    intro = intro.format(title=design.methodology_title)
    return form_page(request, form, go_on, design_crumbs(version), title, intro=intro, button=_("Continue"))


def _edit(
    request: HttpRequest,
    version: Version,
    design: Version,
    make_form: Callable[[Any, Version], forms.ModelForm],
    title: str,
    **words: str,
) -> HttpResponse:
    def form_for(data: Any, saved: Version) -> forms.ModelForm:
        return make_form(data, as_held_by(saved, design))

    def save(form: forms.ModelForm) -> HttpResponse:
        workflow.edit_design(access.person_of(request), version, design.design, **form.cleaned_data)
        return redirect(designs_url(version))

    return edit_page(request, version, form_for, save, title, trail=design_crumbs(version), **words)
