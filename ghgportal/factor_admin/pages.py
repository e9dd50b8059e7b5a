"""The admin's frame around every factor page, and the number format of the person who reads it."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from ghgportal.factor_admin.notation import Notation


def show(request: HttpRequest, template: str, title: str, **context: Any) -> HttpResponse:
    context |= admin.site.each_context(request) | {"title": title, "is_nav_sidebar_enabled": False}
    return render(request, f"factor_admin/{template}.html", context)


def notation_for(request: HttpRequest) -> Notation:
    return Notation(getattr(request.user, "number_format", "en"))
