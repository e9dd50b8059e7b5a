"""The pages that undo a mistake: a wrong year, methodology, project or unit, or something sent or made in error."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.core.errors import Refused
from ghgportal.projects import access, rules, workflow
from ghgportal.projects.forms.draft_changes import MethodologyChangeForm, YearChangeForm
from ghgportal.projects.forms.review import RecallForm
from ghgportal.projects.forms.transfers import ActionMoveForm, ProjectMoveForm
from ghgportal.projects.models import Action, Project, Version
from ghgportal.projects.views.drafts import latest_version
from ghgportal.projects.views.pages import crumbs, form_page

MOST_LISTED = 50


def recall(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    found = access.load(request, Version, Role.OFFICER, estimate=pk, number=number)
    form = RecallForm(_posted(request))

    def take_back() -> HttpResponse:
        draft = workflow.recall(access.person_of(request), found, form.cleaned_data["reason"])
        messages.success(request, _("Recalled. You can go on in this new draft."))
        return redirect(draft)

    intro = _("It leaves the review queue and stays on record. You go on in a new draft with the same answers.")
    return form_page(
        request, form, take_back, crumbs(found), _("Recall the submission"), intro=intro, button=_("Recall")
    )


def change_year(request: HttpRequest, pk: int) -> HttpResponse:
    draft = latest_version(request, pk, Role.OFFICER)
    if not draft.is_draft:
        messages.error(request, _("Only a draft can change its year."))
        return redirect(draft)
    person = access.person_of(request)
    workflow.show(draft)
    form = YearChangeForm(_posted(request), draft, person.number_format)

    def change() -> None:
        workflow.change_year(person, draft, form.cleaned_data["revision"], form.cleaned_data["year"])

    if _succeeds(form, change, draft):
        messages.success(request, _("The draft is now for {year}.").format(year=draft.estimate.year))
        return redirect(draft)
    context = {
        "form": form,
        "version": draft,
        "obstacle": rules.why_unchangeable(draft) or rules.why_year_is_fixed(draft),
        "leaves_versions": draft.estimate.versions.exclude(pk=draft.pk).exists(),
        "crumbs": crumbs(draft),
    }
    return render(request, "projects/change_year.html", context)


def change_methodology(request: HttpRequest, pk: int) -> HttpResponse:
    """Only chooses one. The wizard then says what it keeps, and makes the change."""
    draft = latest_version(request, pk, Role.OFFICER)
    if not draft.is_draft or not draft.methodology:
        return redirect(draft)
    form = MethodologyChangeForm(_posted(request), draft, draft.kind if draft.options else "")

    def go_on() -> HttpResponse:
        return redirect(reverse("wizard", args=[pk, "switch"], query={"to": form.cleaned_data["to"]}))

    intro = _("It is now {title}. Nothing changes until you have seen which answers are kept.")
    return form_page(
        request,
        form,
        go_on,
        crumbs(draft),
        _("Change the methodology"),
        intro=intro.format(title=draft.methodology_title),
        button=_("Continue"),
    )


def move_action(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Action, Role.OFFICER, pk=pk)
    person = access.person_of(request)
    form = ActionMoveForm(_posted(request), found, person)
    if _succeeds(form, lambda: workflow.move_action(person, found, form.cleaned_data["project"], form.terms), found):
        messages.success(request, _("The action is now in “{name}”.").format(name=form.cleaned_data["project"]))
        return redirect(found)
    context = {"form": form, "action": found, "title": _("Move the action"), "crumbs": crumbs(found)}
    return render(request, "projects/move.html", context)


def move_project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, Role.OFFICER, pk=pk)
    person = access.person_of(request)
    form = ProjectMoveForm(_posted(request), found, person)
    if _succeeds(form, lambda: workflow.move_project(person, found, form.cleaned_data["unit"], form.terms), found):
        messages.success(request, _("The project is now in “{name}”.").format(name=form.cleaned_data["unit"]))
        return redirect(found)
    context = {"form": form, "project": found, "title": _("Move the project"), "crumbs": crumbs(found)}
    return render(request, "projects/move.html", context)


def delete_project(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.load(request, Project, Role.OFFICER, pk=pk)
    problem = ""
    if request.method == "POST":
        try:
            workflow.delete_project(access.person_of(request), found, request.POST.get("agreed", ""))
            messages.success(request, _("The project “{name}” has been deleted.").format(name=found.name))
            return redirect("projects")
        except Refused as refusal:
            problem = str(refusal)
    context: dict[str, Any] = {"project": found, "crumbs": crumbs(found), "most_listed": MOST_LISTED}
    if obstacle := rules.why_project_stays(found):
        context["obstacle"] = obstacle
    else:
        context |= {"loss": workflow.loss_of_project(found), "problem": problem}
    return render(request, "projects/delete_project.html", context)


def _posted(request: HttpRequest) -> Any:
    return request.POST.copy() if request.method == "POST" else None


def _succeeds(form: Any, act: Callable[[], None], thing: Project | Action | Version) -> bool:
    """If not, the form says why. It then shows the thing as it is now, and so takes its present revision."""
    try:
        if form.is_valid():
            act()
            return True
    except Refused as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else None, str(refusal))
        form.data["revision"] = thing.revision
    return False
