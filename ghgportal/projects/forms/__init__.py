from ghgportal.projects.forms.choices import country_field, methodology_choices, year_field, year_to_report
from ghgportal.projects.forms.description import ActionForm, ProjectForm
from ghgportal.projects.forms.drafts import NotesForm
from ghgportal.projects.forms.new_estimates import CopyForm, NextYearForm, StartForm, UnitYearForm

__all__ = [
    "ActionForm",
    "CopyForm",
    "NextYearForm",
    "NotesForm",
    "ProjectForm",
    "StartForm",
    "UnitYearForm",
    "country_field",
    "methodology_choices",
    "year_field",
    "year_to_report",
]
