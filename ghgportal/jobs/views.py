from uuid import UUID

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from ghgportal.jobs.models import Job
from ghgportal.projects import access


def own_job(request: HttpRequest, pk: UUID) -> Job:
    found = get_object_or_404(access.person_of(request).jobs, pk=pk)
    if found.withheld:
        raise Http404
    return found


@never_cache
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    return render(request, "jobs/job.html", {"job": own_job(request, pk)})


@never_cache
def download(request: HttpRequest, pk: UUID) -> FileResponse:
    found = own_job(request, pk)
    if not found.file:
        raise Http404
    return FileResponse(
        found.file.open(), as_attachment=True, filename=found.file_name, content_type=found.content_type
    )
