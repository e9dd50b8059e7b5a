from django.http import HttpRequest, HttpResponse

from factors.editor.pages import show


def choose(request: HttpRequest) -> HttpResponse:
    return show(request, "page", "Build a grid factor")
