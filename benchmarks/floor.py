"""The portal's routes, and the floor: a signed-in page with an eight-field crispy form and nothing else."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template import Context, Template
from django.urls import include, path

PAGE = Template("{% load crispy_forms_tags %}{% crispy form %}")
EightFields = type("EightFields", (forms.Form,), {f"field_{number}": forms.CharField() for number in range(8)})


def floor(request: HttpRequest) -> HttpResponse:
    return HttpResponse(PAGE.render(Context({"form": EightFields(), "csrf_token": get_token(request)})))


urlpatterns = [path("floor/", floor), path("", include("ghgportal.urls"))]
