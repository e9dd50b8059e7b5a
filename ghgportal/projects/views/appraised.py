"""An appraised action's next steps: reporting its results, and revising its appraisal."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Role
from ghgportal.projects import access, years
from ghgportal.projects.forms.appraised import ResultsForm, RevisionForm
from ghgportal.projects.models import Action
from ghgportal.projects.views.pages import crumbs, form_page


def report_results(request: HttpRequest, pk: int) -> HttpResponse:
    action = access.load(request, Action, Role.OFFICER, pk=pk)
    appraisal = years.appraisal_to_follow(action)
    if appraisal is None:
        return _back(request, action, _("This action has no appraisal to report results against."))
    form = ResultsForm(appraisal, access.person_of(request).number_format, request.POST or None)
    if not form.is_bound and not form.years:
        return _back(request, action, _("This action has reported every open year. An admin can add or reopen one."))
    if form.latest:
        intro = _("The draft has the nearest year's answers. Its measured amounts are left for you to enter.")
    else:
        intro = _(
            "The draft has the action's description and the appraisal's choices. The amounts that the appraisal "
            "expected are shown as hints: enter what was measured."
        )
    return _page(request, form, _("Report results"), intro)


def revise_appraisal(request: HttpRequest, pk: int) -> HttpResponse:
    action = access.load(request, Action, Role.OFFICER, pk=pk)
    appraisal = years.appraisal_to_follow(action)
    if appraisal is None:
        return _back(request, action, _("This action has no appraisal to revise."))
    form = RevisionForm(appraisal, request.POST or None)
    if not form.is_bound and not form.years:
        message = _("There is no later open year for another appraisal. Correct the one of {year} instead.")
        messages.info(request, message.format(year=appraisal.estimate.year))
        return redirect(appraisal)
    intro = _(
        "The draft has the answers of {year}, with the new year's factors. Once it is approved it counts in place of "
        "the earlier appraisal, which stays on record. To mend a mistake, correct that appraisal instead."
    )
    return _page(request, form, _("Revise the appraisal"), intro.format(year=appraisal.estimate.year))


def _page(request: HttpRequest, form: ResultsForm | RevisionForm, title: str, intro: str) -> HttpResponse:
    def start() -> HttpResponse:
        draft = years.carry_forward(access.person_of(request), form.action, **form.cleaned_data)
        return redirect("wizard", draft.estimate_id)

    return form_page(request, form, start, crumbs(form.action), title, intro=intro, button=_("Start the draft"))


def _back(request: HttpRequest, action: Action, message: str) -> HttpResponse:
    messages.info(request, message)
    return redirect(action)
