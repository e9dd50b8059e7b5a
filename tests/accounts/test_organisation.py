import base64
import io
from datetime import date

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from ghgportal.accounts import organisation
from ghgportal.accounts.links import first_admin_path
from ghgportal.accounts.logos import media_type_of
from ghgportal.accounts.models import Organisation, Person
from ghgportal.projects.first_years import open_first_years
from ghgportal.projects.models import ReportingYear

PAGE = reverse("admin:accounts_organisation_change", args=[1])
PASSWORD = "three unrelated words"
ADMIN = {"name": "First", "email": "first@example.org", "password1": PASSWORD, "password2": PASSWORD}
BANK = {"name": "Example Bank", "paper": "Letter", "first_month": 1}


def picture(kind="PNG", size=(90, 30)):
    content = io.BytesIO()
    Image.new("L", size).save(content, kind)
    return content.getvalue()


def svg(inside="", before=""):
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"'
    return f'{before}<svg {namespaces} viewBox="0 0 9 3">{inside}</svg>'.encode()


def embedded(content, kind="png"):
    return f'<image width="9" height="3" x:href="data:image/{kind};base64,{base64.encodebytes(content).decode()}"/>'


def logo():
    return {"new_logo": SimpleUploadedFile("logo.png", picture())}


def at_first_start(answers):
    return ADMIN | {f"organisation-{name}": value for name, value in answers.items()}


def in_force():
    return organisation.name(), organisation.paper(), organisation.first_month()


def test_an_installation_that_was_never_asked_keeps_the_first_defaults(db, client):
    client.post(first_admin_path(), ADMIN)
    assert Person.objects.admins().exists()
    assert in_force() == ("USAID", "A4", 10)


def test_the_first_start_asks_and_the_reporting_years_follow(db, client):
    open_first_years("default")
    assert 'value="USAID"' not in client.get(first_admin_path()).text
    client.post(first_admin_path(), at_first_start(BANK | logo()))
    assert in_force() == ("Example Bank", "Letter", 1)
    assert organisation.logo() == (picture(), "image/png")
    assert Organisation.history.get().history_user == Person.objects.get()
    now = date.today().year
    expected = [(str(year), date(year, 1, 1), date(year, 12, 31)) for year in (now, now - 1, now - 2)]
    assert list(ReportingYear.objects.values_list("label", "start", "end")) == expected


@pytest.mark.parametrize("wrong", [{"organisation-name": ""}, {"password2": "another"}])
def test_a_refused_first_start_saves_nothing_and_keeps_what_was_typed(wrong, db, client):
    page = client.post(first_admin_path(), at_first_start(BANK | logo()) | wrong).text
    assert all(words in page for words in ("first@example.org", '"Letter" selected', "Choose the file again"))
    assert not Person.objects.exists()
    assert not Organisation.objects.exists()


def test_a_change_in_the_admin_has_history_and_leaves_records_and_their_years(people, client_of, make_version):
    approved = make_version("approved")
    admin = client_of(people.admin)
    assert 'value="USAID"' in admin.get(reverse("admin:accounts_organisation_changelist"), follow=True).text
    admin.post(PAGE, BANK | logo())
    history = admin.get(reverse("admin:accounts_organisation_history", args=[1])).text
    assert "from “USAID” to “Example Bank”" in history
    assert "from “October” to “January”" in history
    assert "Example Bank" in admin.get(reverse("admin:audit_event_changelist")).text
    assert "Example Bank's clean energy" in client_of(people.officer).get("/").text
    approved.refresh_from_db()
    assert approved.record["description"]["organisation"] == "USAID"
    assert {year.start.month for year in ReportingYear.objects.all()} == {10}
    assert ReportingYear.fiscal(2040).label == "2040"
    report = client_of(people.viewer).get(reverse("action_report", args=[approved.estimate_id, 1]), follow=True)
    first_page = PdfReader(io.BytesIO(report.content)).pages[0]
    assert (round(first_page.mediabox.width), len(first_page.images)) == (612, 1)
    admin.post(PAGE, BANK)
    assert organisation.logo()
    admin.post(PAGE, BANK | {"remove_logo": "on"})
    assert organisation.logo() is None


def test_a_setting_wins_even_at_its_default_value_and_the_page_says_so(people, client_of, settings):
    admin = client_of(people.admin)
    admin.post(PAGE, BANK)
    settings.ORGANISATION = "USAID"
    settings.FISCAL_YEAR_START_MONTH = 10
    assert in_force() == ("USAID", "Letter", 10)
    page = admin.get(PAGE).text
    assert "Set by GHGPORTAL_ORGANISATION" in page
    assert "GHGPORTAL_PAPER" not in page
    admin.post(PAGE, BANK | {"paper": "A4"})
    assert in_force() == ("USAID", "A4", 10)


def test_pictures_and_plain_drawings_are_logos():
    drawing = '<style>.a{fill:url(#g)}</style><linearGradient id="g"/><path id="p" d="M0 0h9v3"/><use x:href="#p"/>'
    doctype = '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">'
    files = [picture(), picture("JPEG"), svg(drawing + embedded(picture()), doctype)]
    assert list(map(media_type_of, files)) == ["image/png", "image/jpeg", "image/svg+xml"]


REFUSED = {
    "script": (svg("<script/>"), "only draw"),
    "handler": (svg('<g onload=""/>'), "only draw"),
    "picture": (svg('<image href="a.png"/>'), "only draw"),
    "embedded drawing": (svg(embedded(svg(), "svg+xml")), "only draw"),
    "embedded something else": (svg(embedded(svg())), "damaged"),
    "embedded pixels": (svg(embedded(picture(size=(3000, 3000))) * 2), "too many pixels"),
    "use": (svg('<use x:href="a.svg#b"/>'), "only draw"),
    "html": (svg('<p xmlns="http://www.w3.org/1999/xhtml"/>'), "only draw"),
    "animation": (svg('<set attributeName="href"/>'), "only draw"),
    "import": (svg('<style>@im<!-- -->port "a.css";</style>'), "only draw"),
    "escape": (svg(r'<g style="fill:\75rl(a.svg)"/>'), "only draw"),
    "fill": (svg('<g fill="URL( a.svg#b)"/>'), "only draw"),
    "stylesheet": (svg(before='<?xml-stylesheet href="a.css"?>'), "only draw"),
    "entity": (svg(before='<!DOCTYPE svg [<!ENTITY a "b">]>'), "only draw"),
    "encoding": (svg(before='<?xml version="1.0" encoding="none"?>'), "damaged"),
    "page": (b"<html></html>", "damaged"),
    "gif": (picture("GIF"), "damaged"),
    "cut short": (picture()[:45], "damaged"),
    "cut JPEG": (picture("JPEG")[:-9], "damaged"),
    "pixels": (picture(size=(4100, 4100)), "too many pixels"),
    "bytes": (svg(" " * 2**20), "no larger than 1 MB"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_other_files_are_refused_with_the_reason(name):
    content, reason = REFUSED[name]
    with pytest.raises(ValidationError, match=reason):
        media_type_of(content)
