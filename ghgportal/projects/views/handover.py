"""The page that hands a project over."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from ghgportal.accounts.models import Role
from ghgportal.projects import access, workflow
from ghgportal.projects.forms.handover import HandoverForm
from ghgportal.projects.models import Project
from ghgportal.projects.views.pages import crumbs, form_page


def hand_over(request: HttpRequest, pk: int) -> HttpResponse:
    person = access.person_of(request)
    project = access.load(request, Project, Role.OFFICER, pk=pk)
    form = HandoverForm(person, project, request.POST.dict() if request.method == "POST" else None)

    def save() -> HttpResponse:
        data = form.cleaned_data
        officer = data["responsible"]
        # If it is refused, the page shows the project as it is now, and may be sent again.
        form.data = {**form.data, "revision": project.revision}
        count = workflow.hand_over(person, project, officer.pk, data["revision"], data.get("with_others", False))
        message = ngettext(
            "{name} is responsible for this project.", "{name} is responsible for these {count} projects.", count or 1
        )
        messages.success(request, message.format(name=officer, count=count))
        return redirect(project)

    intro = _("Its drafts, its returns and what is due will be on the new officer's home page.")
    if project.responsible:
        intro = _("The responsible officer is {name}.").format(name=project.responsible) + " " + intro
    return form_page(
        request, form, save, crumbs(project), _("Hand over the project"), intro=intro, button=_("Hand over")
    )
