from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings

from ghgportal.discussion import filetypes
from ghgportal.fields import lines


class CommentForm(forms.Form):
    about = forms.ChoiceField(
        required=False, error_messages={"invalid_choice": "This version no longer has that input. Choose again."}
    )
    text = forms.CharField(
        label="Your comment",
        max_length=5000,
        widget=lines(3),
        help_text="Everyone who can see the estimate can read it. It cannot be edited or deleted.",
        error_messages={"required": "Write a comment."},
    )

    def __init__(self, data: Any, record: Mapping[str, Any] | None) -> None:
        super().__init__(data, prefix="comment")
        inputs = record["inputs"] if record else []
        self.labels = {each["input"]: ", ".join(filter(None, [each["group"], each["label"]])) for each in inputs}
        self.fields["about"].choices = [("", "The whole estimate"), *self.labels.items()]  # type: ignore[attr-defined]


class EvidenceForm(forms.Form):
    file = forms.FileField(
        widget=forms.FileInput({"accept": ",".join(filetypes.CHECKS)}),
        error_messages={"required": "Choose a file.", "empty": "The file is empty."},
    )
    description = forms.CharField(label="What it shows (optional)", max_length=240, required=False)

    def __init__(self, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files, prefix="evidence")
        self.fields["file"].help_text = f"{filetypes.IN_WORDS}, up to {settings.EVIDENCE_MAX_MB} MB."
