"""The long sequences that chance alone would seldom make. Each is about the action that it starts, or its copy.

A step is a door's move, after the name of who makes it where that matters. "submit..." only looks, and "...submit"
acts on what was seen then. "work" has the worker run the newest task. The machine picks the doors, and other people cut
in, so a plot says what is tried and not what comes of it.
"""

PLOTS = [
    # The factors, or the action, change under a draft.
    "start, submit..., publish, ...submit, submit, approve, relocate",
    "start, publish, submit..., unpublish, ...submit, submit..., reinstate, ...submit, submit in bulk, work",
    "start, publish, submit in bulk, work, submit in bulk, unpublish, work, work, submit",
    "start, close, relocate, reopen, submit, approve, close, correct, withdraw, reopen",
    "start, submit..., close, describe, relocate, ...submit, reopen, submit in bulk, work",
    "start, submit..., close, describe, reopen, ...submit, submit, return, relocate, submit",
    "start, submit..., describe the project, ...submit, submit, describe the project, return, describe the project, submit",
    "start, submit..., hand over, set targets, ...submit, approve",
    "start, submit..., cost, ...submit, cost..., submit, ...cost, reviewer: return, cost, switch result, submit, carry",
    "start, carry, switch result, submit, annotate, submit",
    "start, switch, import as a job, work, submit in bulk, work, approve in bulk, work",
    # Someone with both roles tries to approve what they wrote, once it has passed through other hands.
    "both: start, officer: copy, officer: describe, officer: submit, both: approve, reviewer: approve",
    "both: start, officer: carry, officer: submit, both: approve in bulk, work, both: approve, deputy: approve",
    "both: start, officer: submit, reviewer: return, officer: delete, officer: correct, officer: submit, both: approve",
    "officer: start, both: edit, officer: submit, reviewer: approve, withdraw, officer: correct, officer: submit, both: approve",
    "both: start, officer: carry in bulk, work, officer: submit, both: approve",
    # An appraisal is revised, and results are reported against it.
    "officer: appraise, officer: submit, reviewer: approve, officer: revise, officer: submit, reviewer: approve, "
    "report results, edit, submit, approve, withdraw",
    "officer: appraise, officer: submit, reviewer: approve, officer: revise, officer: submit, reviewer: approve, withdraw",
    "both: appraise, officer: report results, officer: edit, officer: submit, both: approve, reviewer: approve",
    # Other designs are tried beside an appraisal.
    "appraise, try, edit option, submit..., publish, ...submit, submit..., edit option, ...submit, submit, return, "
    "choose, drop option, submit, approve",
    "officer: appraise, both: try, both: edit option, officer: submit, reviewer: approve, officer: correct, "
    "officer: choose, officer: submit, both: approve, reviewer: approve",
    "appraise, try, try, edit..., choose, ...edit, choose..., close, ...choose, try, reopen, drop option, submit, recall",
    # Mistakes are undone, while others have their pages open.
    "start, submit, reviewer: approve..., recall, edit, submit, ...approve, recall..., reviewer: approve, ...recall",
    "both: start, officer: submit, officer: recall, officer: change year, officer: submit, both: approve, recall",
    "start, submit..., change year, ...submit, move action, drop project..., submit, ...drop project, drop project",
    "start, submit, reviewer: return, change year, move action, drop project",
    "start, submit, reviewer: approve, move action, drop project, move project, move project, close, move project",
    "ask for a year, add a year, ask for a year, add a year",
    # Pages that outlive what they were opened on.
    "start, edit..., annotate..., submit, reviewer: return, ...edit, ...annotate, delete..., edit, ...delete, edit",
    "start, submit, reviewer: return, correct..., edit, submit, reviewer: approve, ...correct, correct, delete",
    "start, submit, reviewer: approve, correct..., archive, ...correct, carry, correct, restore, withdraw",
    "start, submit..., close, archive, reopen, ...submit, submit, restore, delete",
]
