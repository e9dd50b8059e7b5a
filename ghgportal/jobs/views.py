from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache

from ghgportal.jobs.outcomes import file_of, own_job
from ghgportal.projects import access


@never_cache
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    return render(request, "jobs/job.html", {"job": own_job(access.person_of(request), pk)})


def download(request: HttpRequest, pk: UUID) -> FileResponse:
    return file_of(own_job(access.person_of(request), pk))
