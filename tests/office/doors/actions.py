"""Starting, describing, copying, carrying forward and archiving actions."""

from django.urls import reverse

from tests.office.answers import COUNTRIES, METHODOLOGIES, SOLAR, description
from tests.office.doors import door
from tests.office.tabs import Abandoned, link


def same_action(old, new):
    return old.action_id == new.action_id


@door("start", "officer", "versions added")
def start_by_page(office, tab):
    form = tab.form(reverse("start"))
    yield
    number = next(office.numbers)
    where = {"country": office.choose(COUNTRIES), "year": office.open_year().id}
    answer = tab.post(form, project=office.project.name, name=f"Action {number}", methodology=SOLAR, **where)
    for step in ("baseline", "system"):
        tab.post(tab.form(f"{answer.url}{step}/"), **METHODOLOGIES[SOLAR].rest, capacity=number)
    result = tab.get(answer.url.replace("steps", "latest"))
    tab.post(tab.form(link(result, "Describe the action")), **description(number))


@door("start", "officer", "versions added")
def start_by_api(office, tab):
    year = office.open_year()
    yield
    number = next(office.numbers)
    methodology = office.choose([SOLAR, "cleer-wind", "ifi-renewable"])
    named = {"project": office.project.pk, "name": f"Action {number}", "country": office.choose(COUNTRIES)}
    action = tab.call("post", "actions", named | description(number) | {"methodology": methodology})
    inputs = METHODOLOGIES[methodology].inputs(number)
    tab.call("post", "estimates", {"action": action["id"], "year": year.year, "inputs": inputs})


def _change_by_page(office, tab, action, changes):
    form = tab.form(reverse("edit_action", args=[action.id]))
    yield
    tab.save(form, office.chance(0.5), **changes)


def _change_by_api(tab, action, changes):
    seen = tab.call("get", f"actions/{action.id}")
    yield
    tab.call("patch", f"actions/{action.id}", changes | {"revision": seen["revision"]})


def _another_country(office, tab, action):
    country = office.choose([each for each in COUNTRIES if each != action.country])
    tab.subject += f" from {action.country} to {country}"
    return {"country": country}


@door("describe", "officer", "actions.description")
def describe_by_page(office, tab):
    yield from _change_by_page(office, tab, office.action(tab), description(next(office.numbers)))


@door("describe", "officer", "actions.description")
def describe_by_api(office, tab):
    yield from _change_by_api(tab, office.action(tab), description(next(office.numbers)))


@door("relocate", "officer", "actions.country")
def relocate_by_page(office, tab):
    action = office.action(tab)
    yield from _change_by_page(office, tab, action, _another_country(office, tab, action))


@door("relocate", "officer", "actions.country")
def relocate_by_api(office, tab):
    action = office.action(tab)
    yield from _change_by_api(tab, action, _another_country(office, tab, action))


@door("copy", "officer", "versions added")
def copy_by_page(office, tab):
    action = office.action(tab)
    form = tab.form(reverse("copy_action", args=[action.id]))
    yield
    tab.may_be_source = lambda old, new: old.action_id == action.id
    tab.post(form, name=f"Copy {next(office.numbers)}")


def _unreported_year(office, action):
    return office.open_year(
        but=[each.year_id for each in office.stored.versions.values() if each.action_id == action.id]
    )


@door("carry", "officer", "versions added")
def carry_by_page(office, tab):
    action = office.action(tab)
    year = _unreported_year(office, action)
    form = tab.form(reverse("action", args=[action.id]), "/estimates/")
    yield
    tab.may_be_source = same_action
    tab.post(form, year=year.id)


@door("carry", "officer", "versions added")
def carry_by_api(office, tab):
    action = office.action(tab)
    year = _unreported_year(office, action)
    yield
    tab.may_be_source = same_action
    tab.call("post", "estimates", {"action": action.id, "year": year.year, "carry_forward": True})


@door("archive", "officer", "actions.archived_reason")
def archive_by_page(office, tab):
    page = tab.get(reverse("action", args=[office.action(tab).id]))
    form = tab.form(link(page, "Archive"))
    yield
    tab.post(form, reason="It has ended.")


@door("archive", "officer", "actions.archived_reason")
def archive_by_api(office, tab):
    action = office.action(tab)
    yield
    tab.call("post", f"actions/{action.id}/archive", {"reason": "It has ended."})


def _archived(office, tab):
    archived = [action for action in office.stored.actions.values() if action.archived_reason]
    if not archived:
        raise Abandoned
    tab.subject = archived[-1].name
    return archived[-1]


@door("restore", "officer", "actions.archived_reason")
def restore_by_page(office, tab):
    page = tab.get(reverse("action", args=[_archived(office, tab).id]))
    form = tab.form(link(page, "Restore"))
    yield
    tab.post(form)


@door("restore", "officer", "actions.archived_reason")
def restore_by_api(office, tab):
    action = _archived(office, tab)
    yield
    tab.call("post", f"actions/{action.id}/restore")
