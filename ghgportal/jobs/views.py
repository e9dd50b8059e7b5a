from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from ghgportal.projects import access


@never_cache
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(access.person_of(request).jobs, pk=pk)
    return render(request, "jobs/job.html", {"job": found})


def download(request: HttpRequest, pk: UUID) -> FileResponse:
    found = get_object_or_404(access.person_of(request).jobs.exclude(file=""), pk=pk)
    return FileResponse(
        found.file.open(), as_attachment=True, filename=found.file_name, content_type=found.content_type
    )
