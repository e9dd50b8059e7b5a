"""A form for something that others may change while it is open."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person
from ghgportal.projects import access
from ghgportal.projects.models import Action, Project, Version
from ghgportal.projects.views.pages import crumbs, form_page
from methodologies.forms.merge import (
    CHANGED,
    Clash,
    Conflict,
    Unsaved,
    authors,
    conceded_keys,
    merge,
    posted_revision,
    seal,
    unseal,
)

MOST_SAVES = 100  # How far back to look for who changed a field.

# Makes the form from its data, or from None, and the thing that it edits.
FormMaker = Callable[[Any, Any], forms.ModelForm]


def edit_page(
    request: HttpRequest,
    thing: Project | Action | Version,
    make_form: FormMaker,
    save: Callable[[forms.ModelForm], HttpResponse],
    title: str,
    trail: list[tuple[str, str]] | None = None,
    **words: str,
) -> HttpResponse:
    """Merges by field. `save` raises Conflict if the thing is no longer at the form's `revision`."""
    trail = trail or crumbs(thing)
    form = make_form(None, thing)
    labels = {field.name: str(field.label) for field in form}
    shown = {"pk": thing.pk, "design": _design_in(form), "texts": _texts(form), "labels": labels}
    context: dict[str, Any] = {"shown": seal(shown, request.path)}
    if request.method == "POST":
        data, context["unsaved"] = _merged(request, thing, form, make_form)
        form = make_form(data, thing)
    if context.get("unsaved"):
        return render(request, "projects/form.html", {"form": form, "crumbs": trail, "title": title} | context | words)

    def save_or_merge_again() -> HttpResponse:
        try:
            return save(form)
        except Conflict:
            thing.refresh_from_db()
            if thing.revision == form.data["revision"]:
                raise
            return edit_page(request, thing, make_form, save, title, trail, **words)

    return form_page(request, form, save_or_merge_again, trail, title, **context, **words)


def saves(person: Person, thing: Project | Action | Version) -> Iterator[tuple[str, Any]]:
    """The latest saves first: words that say who made each, and the thing's history row."""
    for row in thing.history.select_related("history_user")[:MOST_SAVES]:
        if row.history_user == person:
            yield _("Saved by you, in another tab"), row
        else:
            yield _("Saved by {who}").format(who=row.history_user) if row.history_user else "", row


def replaced_message(latest: Version) -> str:
    """For a page that was opened on another version than the latest."""
    opened = _("This page was opened on a version that has since been submitted or deleted.")
    if latest.is_draft:
        present = _("Saving from here now changes the present draft, which is version {number}.")
    else:
        present = _("There is no draft to change now: version {number} is {status}.")
    return f"{opened} {present.format(number=latest.number, status=latest.get_status_display().lower())}"


def other_design_message(draft: Version) -> str:
    message = _("Another design was chosen while this page was open. Saving from here now changes “{name}”.")
    return message.format(name=draft.design_name)


def _design_in(form: forms.ModelForm) -> int | None:
    return form.instance.design if isinstance(form.instance, Version) else None


def _merged(
    request: HttpRequest, thing: Project | Action | Version, form: forms.ModelForm, make_form: FormMaker
) -> tuple[dict[str, Any], Unsaved | None]:
    """The data that `form`, which shows what is stored, should now hold; and why it may not be saved, if so."""
    posted = request.POST
    stored = _texts(form)
    page = unseal(posted, request.path)
    objection = ""
    if page is None and posted_revision(posted) != thing.revision:
        objection = _(CHANGED)
    elif page and isinstance(thing, Version) and page["pk"] != thing.pk:
        objection = replaced_message(thing)
    elif page and isinstance(thing, Version) and page.get("design", thing.design) != _design_in(form):
        objection = other_design_message(thing)
    shown = stored | (page["texts"] if page else {})
    typed = {name: _typed(form[name], posted, shown[name]) for name in stored}
    sides = [{name: _comparable(form[name], texts[name]) for name in stored} for texts in (shown, typed, stored)]
    outcome = merge(sides[0], sides[1], sides[2], conceded_keys(posted), confirm=bool(objection))
    data = posted.dict() | typed | {name: stored[name] for name in outcome.theirs} | {"revision": thing.revision}
    unasked = [
        (page["labels"][name], posted[name])
        for name in shown
        if page and name not in stored and _plain(posted.get(name, shown[name])) != _plain(shown[name])
    ]
    if not objection and not outcome.clashes and not unasked:
        return data, None
    history = (
        (author, _texts(make_form(None, row.instance))) for author, row in saves(access.person_of(request), thing)
    )
    clashes = [
        Clash(
            name, str(form[name].label), _in_words(form[name], typed[name]), _in_words(form[name], stored[name]), author
        )
        for name, author in authors(outcome.clashes, history).items()
    ]
    return data, Unsaved(objection or _(CHANGED), clashes, unasked)


def _texts(form: forms.ModelForm) -> dict[str, str]:
    return {field.name: _text(field.value()) for field in form if field.name != "revision"}


def _text(value: Any) -> str:
    return "" if value is None else str(value)


def _typed(field: forms.BoundField, posted: Mapping[str, Any], shown: str) -> str:
    """A field that was not posted was not touched."""
    widget = field.field.widget
    no_files: Any = {}
    if widget.value_omitted_from_data(posted, no_files, field.name):
        return shown
    return _text(widget.value_from_datadict(posted, no_files, field.name))


def _plain(text: str) -> str:
    """Browsers post every line break as CR LF."""
    return "\n".join(text.strip().splitlines())


def _comparable(field: forms.BoundField, text: str) -> Any:
    """The same for "1,000" and "1000"."""
    try:
        return field.field.to_python(_plain(text))
    except forms.ValidationError:
        return text


def _in_words(field: forms.BoundField, text: str) -> str:
    labels = {str(key): str(label) for key, label in getattr(field.field, "choices", ())}
    return labels.get(text, text)
