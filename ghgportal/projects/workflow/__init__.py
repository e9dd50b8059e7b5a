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
    edit_draft,
    start_correction,
    start_estimate,
    switch_methodology,
)
from ghgportal.projects.workflow.freshness import follow_factors, show
from ghgportal.projects.workflow.handover import hand_over
from ghgportal.projects.workflow.review import approve, moved, send_back, submit, withdraw
from ghgportal.projects.workflow.storage import OutOfDate, conflict_message
from ghgportal.projects.workflow.targets import set_targets
from methodologies.forms.merge import Conflict

__all__ = [
    "Conflict",
    "Loss",
    "OutOfDate",
    "Refused",
    "add_action",
    "add_project",
    "approve",
    "archive",
    "confirm_own_values",
    "conflict_message",
    "delete_draft",
    "describe",
    "edit_draft",
    "follow_factors",
    "hand_over",
    "loss_of",
    "moved",
    "new_action",
    "require_open",
    "save_as",
    "send_back",
    "set_targets",
    "show",
    "start_action",
    "start_correction",
    "start_estimate",
    "submit",
    "switch_methodology",
    "withdraw",
]
