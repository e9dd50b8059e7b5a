"""Files as responses."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify


def file_name(name: str, extension: str) -> str:
    return f"{slugify(name, allow_unicode=True) or 'report'}.{extension}"


def attachment(name: str, content_type: str, content: bytes) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type=content_type, headers=headers)
