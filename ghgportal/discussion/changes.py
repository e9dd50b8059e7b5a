"""Every change to comments and evidence. Each function checks access and state itself."""

import hashlib

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils.translation import gettext as _

from ghgportal.accounts.models import Person, Role
from ghgportal.core.errors import Refused
from ghgportal.core.history import delete_as, save_as
from ghgportal.discussion import filetypes
from ghgportal.discussion.models import Comment, Evidence
from ghgportal.projects import access
from ghgportal.projects.models import Estimate, Version
from ghgportal.projects.workflow import require_open
from methodologies.engine.messages import stored_message
from methodologies.engine.words import Message

MOST_FILES = 30


class BadFile(Refused):
    """The fault is in this file, so another might be accepted."""


def may_comment(person: Person, version: Version) -> bool:
    return any(access.holds(person, role, version) for role in (Role.OFFICER, Role.REVIEWER))


def require_commenter(person: Person, version: Version) -> None:
    if not may_comment(person, version):
        raise PermissionDenied(_("This takes the officer or the reviewer role in its operating unit."))


@transaction.atomic
def comment(person: Person, version: Version, text: str, path: str = "", label: str = "") -> Comment:
    require_commenter(person, version)
    _lock(version.estimate)
    fields = {"author_id": person.pk, "version_number": version.number, "input": path, "text": text}
    last = version.estimate.comments.last()
    if last and all(getattr(last, name) == value for name, value in fields.items()):
        return last  # A double click. A second copy could never be deleted.
    made = Comment(estimate=version.estimate, author_name=person.name, input_label=label, **fields)
    if isinstance(label, Message):
        made.input_message = stored_message(label)
    save_as(person, made)
    return made


def attach(person: Person, estimate: Estimate, upload: UploadedFile, description: str = "") -> Evidence:
    access.require(person, Role.OFFICER, estimate)
    name = str(upload.name)
    most_bytes = settings.EVIDENCE_MAX_MB * 2**20
    content = upload.read(most_bytes + 1)
    if len(content) > most_bytes:
        message = _("“{name}” is larger than {size} MB. Compress it, or attach it in parts.")
        raise BadFile(message.format(name=name, size=settings.EVIDENCE_MAX_MB))
    if fault := filetypes.fault(name, content):
        raise BadFile(fault)
    made = Evidence(
        estimate=estimate,
        name=name,
        description=description,
        size=len(content),
        sha256=hashlib.sha256(content).hexdigest(),
        attached_by=person,
        attached_name=person.name,
    )
    made.file.save(name, ContentFile(content), save=False)
    try:
        _add(person, made)
    except Exception:
        made.file.delete(save=False)
        raise
    return made


@transaction.atomic
def remove(person: Person, evidence: Evidence) -> None:
    access.require(person, Role.OFFICER, evidence.estimate)
    _lock(evidence.estimate)
    if evidence.estimate.versions.filter(submitted_at__gte=evidence.at).exists():
        raise Refused(_("A version has been submitted since this file was attached, so it stays on the record."))
    delete_as(person, evidence)


@transaction.atomic
def _add(person: Person, evidence: Evidence) -> None:
    _lock(evidence.estimate)
    attached = evidence.estimate.evidence
    if same := attached.filter(sha256=evidence.sha256).first():
        raise BadFile(_("This file is already attached, as “{name}”.").format(name=same.name))
    if attached.count() >= MOST_FILES:
        message = _("This estimate already has {count} files, which is the most it can have.")
        raise Refused(message.format(count=MOST_FILES))
    save_as(person, evidence)


def _lock(estimate: Estimate) -> None:
    """Wait for any other change to the estimate, such as a submission, and check that it can still be changed."""
    locked = list(estimate.versions.select_for_update().order_by("pk").values_list("pk"))
    if not locked:
        raise Refused(_("This estimate has been deleted."))
    require_open(estimate.year)
