from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from ghgportal.core.fields import lines
from ghgportal.discussion import filetypes
from methodologies.engine.answers import label_with_row
from methodologies.engine.schema import Record
from methodologies.engine.words import translated
from methodologies.forms.widgets import Menu


class CommentForm(forms.Form):
    about = forms.ChoiceField(
        label=_("About"),
        required=False,
        widget=Menu({"data-searchable": False}),
        error_messages={"invalid_choice": _("This version no longer has that input. Choose again.")},
    )
    text = forms.CharField(
        label=_("Your comment"),
        max_length=5000,
        widget=lines(3),
        help_text=_("Everyone who can see the estimate can read it. It cannot be edited or deleted."),
        error_messages={"required": _("Write a comment.")},
    )

    def __init__(self, data: QueryDict | None, record: Record | None) -> None:
        super().__init__(data, prefix="comment")
        inputs = record["inputs"] if record else []
        self.labels = {each["input"]: label_with_row(each) for each in inputs}
        shown = [(path, translated(label)) for path, label in self.labels.items()]
        self.fields["about"].choices = [("", gettext("The whole estimate")), *shown]  # type: ignore[attr-defined]


class EvidenceForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        widget=forms.FileInput({"accept": ",".join(filetypes.CHECKS)}),
        error_messages={"required": _("Choose a file."), "empty": _("The file is empty.")},
    )
    description = forms.CharField(label=_("What it shows (optional)"), max_length=240, required=False)

    def __init__(self, data: QueryDict | None = None, files: MultiValueDict[str, UploadedFile] | None = None) -> None:
        super().__init__(data, files, prefix="evidence")
        hint = gettext("{types}, up to {size} MB.")
        self.fields["file"].help_text = hint.format(types=filetypes.IN_WORDS, size=settings.EVIDENCE_MAX_MB)
