"""A job and its file, for their owner."""

from uuid import UUID

from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.utils.cache import add_never_cache_headers

from ghgportal.accounts.models import Person
from ghgportal.jobs.models import Job


def own_job(person: Person, pk: UUID) -> Job:
    job = get_object_or_404(person.jobs, pk=pk)
    if job.withheld:
        raise Http404
    return job


def file_of(job: Job) -> FileResponse:
    if not job.file:
        raise Http404
    response = FileResponse(job.file.open(), as_attachment=True, filename=job.file_name, content_type=job.content_type)
    add_never_cache_headers(response)
    return response
