"""The wizard's pages. Whoever owns the draft checks access and then calls `wizard`."""

from collections.abc import Sequence
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django_htmx.http import reswap, retarget

from methodologies.drafts import blockers
from methodologies.engine import Page
from methodologies.engine.answers import answers
from methodologies.engine.calculation import Calculation
from methodologies.engine.problems import Problem
from methodologies.engine.words import _
from methodologies.forms.merge import Conflict, Unsaved, unseal
from methodologies.origins import unconfirmed
from methodologies.registry import registry
from methodologies.wizard.drafts import CHECK, SWITCH, Draft, label_of, open_pages, page_of
from methodologies.wizard.entries import read_posted
from methodologies.wizard.forms import PageForm, anchor, confirmation
from methodologies.wizard.posts import StepPost, changes_in_words
from methodologies.wizard.step_merge import ShownStep, on_page
from methodologies.wizard.switch_page import switch
from methodologies.wizard.tabs import new_tab, posted_tab


def wizard(request: HttpRequest, draft: Draft, step: str | None, locale: str) -> HttpResponse:
    """Without a step, go to the first page that still has something to answer."""
    calculation = draft.calculate(draft.inputs)
    page = next((page for page in calculation.methodology.steps if page.key == step), None)
    sealed = unseal(request.POST, step) if step and step != SWITCH else None
    opened = ShownStep(**sealed) if sealed else None
    if step == CHECK:
        response = _check(request, draft, calculation, locale)
    elif step == SWITCH:
        response = switch(request, draft, calculation, locale)
    elif step and opened and opened.methodology != calculation.methodology.key:
        response = _show_new_methodology(request, draft, calculation, step, opened, locale)
    elif step and page is None:
        raise Http404
    elif page and request.method == "POST":
        response = _save(request, draft, page, opened, locale)
    elif page and page in open_pages(calculation):
        shown = [problem for problem in blockers(calculation) if not problem.unanswered or "errors" in request.GET]
        response = _show(request, draft, calculation, page, locale, shown)
    else:
        response = redirect(draft.url(_first_unfinished_step(calculation)))
    add_never_cache_headers(response)  # Back must show what was saved, not what the browser remembers.
    return response


def _first_unfinished_step(calculation: Calculation) -> str:
    unfinished = [page_of(calculation, problem.input) for problem in blockers(calculation)]
    return next((page.key for page in open_pages(calculation) if page in unfinished), CHECK)


def _save(request: HttpRequest, draft: Draft, page: Page, opened: ShownStep | None, locale: str) -> HttpResponse:
    posted = request.POST
    post = StepPost(posted, opened, draft, page, locale)
    if post.objection:
        return _show_unsaved(request, post, post.objection)
    inputs = post.to_save()
    calculation = draft.calculate(inputs)
    revision = draft.revision
    merged = post.took_theirs
    try:
        draft.save(inputs, revision, "" if merged else posted_tab(posted))
        confirmed = _confirm(draft, calculation, posted.get("confirm"))
    except Conflict as conflict:
        if draft.revision != revision:  # Another save came in during this one, so merge with that too.
            return wizard(request, draft, page.key, locale)
        return _show_unsaved(request, post, str(conflict))
    if "confirm" in posted:
        return redirect(f"{draft.url(page.key)}#{anchor(confirmed)}" if confirmed else draft.url(page.key))
    if "row:add" in posted or "row:remove" in posted:
        rows = (posted.get("row:add") or posted["row:remove"]).partition("[")[0]
        return redirect(f"{draft.url(page.key)}#{anchor(rows)}-last")
    steps = [each.key for each in calculation.methodology.steps if each == page or each in open_pages(calculation)]
    steps.append(CHECK)
    if posted.get("go") in steps:
        return redirect(draft.url(posted["go"]))
    if request.headers.get("HX-Request"):
        sent = ShownStep(draft.identity, calculation.methodology.key, post.typed, post.typed).sealed(page)
        flagged = posted.get("flagged", "").split()
        unmended = [problem for problem in blockers(calculation) if problem.input in flagged]
        return _show(request, draft, calculation, page, locale, unmended, sent=sent, merged=merged)
    seen = posted.get("asked", "").split()
    errors = [problem for problem in blockers(calculation) if problem.input in seen]
    questions = PageForm(calculation, page, locale).questions
    more = any(question.path not in seen and not question.default for question in questions)
    if errors or more:
        return _show(request, draft, calculation, page, locale, errors, more=more)
    return redirect(draft.url(steps[steps.index(page.key) + 1]))


def _confirm(draft: Draft, calculation: Calculation, pressed: str | None) -> str:
    """Keep the own value whose button was pressed, if any was, and give its path."""
    for problem in unconfirmed(calculation.scope, calculation.origins) if pressed else ():
        if problem.input and confirmation(problem) == pressed:
            draft.confirm(problem.input)
            return problem.input
    return ""


def _show_unsaved(request: HttpRequest, post: StepPost, reason: str) -> HttpResponse:
    calculation = post.draft.calculate(post.inputs)
    return _show(request, post.draft, calculation, post.page, post.locale, unsaved=post.unsaved(calculation, reason))


def _show_new_methodology(
    request: HttpRequest, draft: Draft, calculation: Calculation, step: str, opened: ShownStep, locale: str
) -> HttpResponse:
    """The posted step belongs to the methodology that the draft had before, so its changes can only be shown."""
    posted_page = next(page for page in registry()[opened.methodology].steps if page.key == step)
    reason = _("The methodology was changed to “{title}” while your page was open.")
    replaced = "" if opened.identity == draft.identity else draft.replaced_message(opened.identity)
    unsaved = Unsaved(
        f"{reason.format(title=_(calculation.methodology.title))} {replaced}",
        unasked=changes_in_words(request.POST, opened, posted_page, calculation.scope, locale),
    )
    pages = open_pages(calculation)
    page = next((page for page in pages if page.key == step), pages[0])
    return _show(request, draft, calculation, page, locale, unsaved=unsaved)


def _show(
    request: HttpRequest,
    draft: Draft,
    calculation: Calculation,
    page: Page,
    locale: str,
    errors: Sequence[Problem] = (),
    **notices: Any,
) -> HttpResponse:
    form = PageForm(calculation, page, locale, errors, draft.previous)
    paths = [question.path for question in form.questions]
    stored = on_page(page, draft.inputs)
    if "unsaved" in notices:
        held = on_page(page, calculation.scope.entries)
        shown = ShownStep(draft.identity, calculation.methodology.key, stored, stored, held)
    else:
        untouched = read_posted(form.untouched, page.inputs, stored, locale)
        shown = ShownStep(draft.identity, calculation.methodology.key, stored, untouched)
    errors_here = [error for error in errors if error.input in paths]
    context = _context(draft, calculation, page.key, locale, errors_here) | notices
    context |= {
        "page": page,
        "form": form,
        "asked": " ".join(paths),
        "address": draft.url(page.key),
        "tab": new_tab(),
        "shown": shown.sealed(page),
        "errors": linked(draft, calculation, errors_here, page),
        "flagged": " ".join(error.input or "" for error in errors_here),
        "read_as": [answer for answer in context["answers"] if answer["page"] == page.key and "typed" in answer],
    }
    if not request.headers.get("HX-Request"):
        return render(request, "wizard/page.html", context)
    if "unsaved" in notices:
        return reswap(retarget(render(request, "wizard/form.html", context), "#wizard"), "outerHTML")
    # Redrawing the questions can swallow a click, so it is done only when they have changed.
    redraw = notices.get("merged") or form.shape != request.POST.get("shape")
    return render(request, "wizard/saved.html", context | {"redraw": redraw, "autosaved": True})


def _check(request: HttpRequest, draft: Draft, calculation: Calculation, locale: str) -> HttpResponse:
    context = _context(draft, calculation, CHECK, locale)
    for answer in context["answers"]:
        answer["url"] = f"{draft.url(answer['page'])}#{anchor(answer['input'])}"
    return render(request, "wizard/check.html", context | {"errors": linked(draft, calculation, blockers(calculation))})


def _context(
    draft: Draft, calculation: Calculation, current: str, locale: str, listed: Sequence[Problem] = ()
) -> dict[str, Any]:
    """`listed` are the errors that the page itself shows, which the running estimate does not repeat."""
    problems = blockers(calculation)
    unfinished = [page_of(calculation, problem.input) for problem in problems]
    pages = [page for page in calculation.methodology.steps if page.key == current or page in open_pages(calculation)]
    if not draft.inputs:
        pages = list(calculation.methodology.steps)
        unfinished = list(calculation.methodology.steps)

    def finished(page: Page) -> bool:
        """One that holds only defaults is not ticked before the pages that lead to it are."""
        return not any(earlier in unfinished for earlier in pages[: pages.index(page) + 1])

    steps = [{"key": page.key, "title": _(page.title), "done": finished(page)} for page in pages]
    steps.append({"key": CHECK, "title": _("Check your answers"), "done": False})
    faults = [problem for problem in calculation.errors if not problem.unanswered]
    faults += [problem for problem in problems if problem.unconfirmed]
    position = [step["key"] for step in steps].index(current)
    result = calculation.result
    return {
        "draft": draft,
        "methodology": calculation.methodology,
        "locale": locale,
        "steps": [step | {"url": draft.url(str(step["key"])), "current": step["key"] == current} for step in steps],
        "previous": steps[position - 1]["key"] if position > 0 else None,
        "totals": {name: step.value for name, step in result.totals.items()} if result else None,
        "faults": linked(draft, calculation, [fault for fault in faults if fault not in listed]),
        "warnings": linked(draft, calculation, calculation.warnings),
        "answers": answers(calculation.methodology, calculation.scope),
    }


def linked(
    draft: Draft, calculation: Calculation, problems: Sequence[Problem], here: Page | None = None
) -> list[dict[str, Any]]:
    """Each problem with the label of its input and the address at which to mend it."""
    found = []
    for problem in problems:
        page = page_of(calculation, problem.input)
        link: dict[str, Any] = {"label": label_of(calculation, problem.input), "message": problem.message, "url": None}
        if page:
            address = "" if page is here else f"{draft.url(page.key)}?errors"
            link["url"] = f"{address}#{anchor(problem.input or '')}"
        if problem.see:
            link["see"] = registry()[problem.see]
            link["see_url"] = f"{draft.url(SWITCH)}?to={problem.see}"
        found.append(link)
    return found
