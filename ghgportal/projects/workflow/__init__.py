"""Every change to a project, an action or an estimate.

Each function checks access and state itself, so that every door keeps the rules.
"""

from ghgportal.core.errors import Refused
from ghgportal.core.history import save_as
from ghgportal.projects.rules import require_open
from ghgportal.projects.workflow.actions import add_action, add_project, archive, describe, new_action, start_action
from ghgportal.projects.workflow.deletion import Loss, delete_draft, loss_of
from ghgportal.projects.workflow.drafts import (
    confirm_own_values,
    confirmation_of,
    edit_draft,
    start_correction,
    start_estimate,
    switch_methodology,
)
from ghgportal.projects.workflow.freshness import follow_factors, show
from ghgportal.projects.workflow.handover import hand_over
from ghgportal.projects.workflow.missing_years import (
    add_year,
    ask_for_year,
    decline_year,
    grant_requests,
    requests_seen_by,
)
from ghgportal.projects.workflow.options import add_option, choose_design, delete_option, edit_design
from ghgportal.projects.workflow.project_deletion import delete_project, loss_of_project
from ghgportal.projects.workflow.review import approve, moved, recall, send_back, submit, withdraw
from ghgportal.projects.workflow.storage import OutOfDate, conflict_message
from ghgportal.projects.workflow.targets import set_targets
from ghgportal.projects.workflow.transfers import Terms, move_action, move_project, shifts_of
from ghgportal.projects.workflow.year_change import change_year
from methodologies.forms.merge import Conflict

__all__ = [
    "Conflict",
    "Loss",
    "OutOfDate",
    "Refused",
    "Terms",
    "add_action",
    "add_option",
    "add_project",
    "add_year",
    "approve",
    "archive",
    "ask_for_year",
    "change_year",
    "choose_design",
    "confirm_own_values",
    "confirmation_of",
    "conflict_message",
    "decline_year",
    "delete_draft",
    "delete_option",
    "delete_project",
    "describe",
    "edit_design",
    "edit_draft",
    "follow_factors",
    "grant_requests",
    "hand_over",
    "loss_of",
    "loss_of_project",
    "move_action",
    "move_project",
    "moved",
    "new_action",
    "recall",
    "requests_seen_by",
    "require_open",
    "save_as",
    "send_back",
    "set_targets",
    "shifts_of",
    "show",
    "start_action",
    "start_correction",
    "start_estimate",
    "submit",
    "switch_methodology",
    "withdraw",
]
