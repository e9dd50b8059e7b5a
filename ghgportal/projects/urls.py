from django.urls import path

from ghgportal.projects.views import actions, drafts, estimates, lists, targets, wizard, years

urlpatterns = [
    path("", lists.home, name="home"),
    path("review/", lists.queue, name="queue"),
    path("projects/", lists.projects, name="projects"),
    path("projects/<int:pk>/", actions.project, name="project"),
    path("projects/<int:pk>/edit/", actions.edit_project, name="edit_project"),
    path("projects/<int:pk>/targets/", targets.edit_targets, name="edit_targets"),
    path("actions/new/", actions.start, name="start"),
    path("actions/<int:pk>/", actions.action, name="action"),
    path("actions/<int:pk>/edit/", actions.edit_action, name="edit_action"),
    path("actions/<int:pk>/estimates/", years.add_estimate, name="add_estimate"),
    path("actions/<int:pk>/copy/", years.copy, name="copy_action"),
    path("actions/<int:pk>/archive/", years.archive, name="archive_action"),
    path("estimates/<int:pk>/", estimates.estimate, name="estimate"),
    path("estimates/<int:pk>/latest/", estimates.latest, name="latest"),
    path("estimates/<int:pk>/steps/", wizard.wizard, name="wizard"),
    path("estimates/<int:pk>/steps/<slug:step>/", wizard.wizard, name="wizard"),
    path("estimates/<int:pk>/notes/", drafts.notes, name="notes"),
    path("estimates/<int:pk>/editions/", drafts.choose_editions, name="choose_editions"),
    path("estimates/<int:pk>/checks/", drafts.assumptions, {"part": "checks"}, name="answer_checks"),
    path("estimates/<int:pk>/ranges/", drafts.assumptions, {"part": "uncertainty"}, name="ranges"),
    path("estimates/<int:pk>/lifetime/", drafts.assumptions, {"part": "projection"}, name="lifetime"),
    path("estimates/<int:pk>/versions/<int:number>/", estimates.version, name="version"),
    path("estimates/<int:pk>/versions/<int:number>/submit/", estimates.submit, name="submit"),
    path("estimates/<int:pk>/versions/<int:number>/decide/", estimates.decide, name="decide"),
    path("estimates/<int:pk>/versions/<int:number>/correct/", estimates.correct, name="correct"),
    path("estimates/<int:pk>/versions/<int:number>/withdraw/", estimates.withdraw, name="withdraw"),
    path("estimates/<int:pk>/versions/<int:number>/delete/", estimates.delete, name="delete_draft"),
]
