from django.urls import path

from ghgportal.projects.views import actions, drafts, estimates, lists

urlpatterns = [
    path("", lists.home, name="home"),
    path("review/", lists.queue, name="queue"),
    path("projects/", lists.projects, name="projects"),
    path("projects/<int:pk>/", actions.project, name="project"),
    path("projects/<int:pk>/edit/", actions.edit_project, name="edit_project"),
    path("actions/new/", actions.start, name="start"),
    path("actions/<int:pk>/", actions.action, name="action"),
    path("actions/<int:pk>/edit/", actions.edit_action, name="edit_action"),
    path("actions/<int:pk>/estimates/", actions.add_estimate, name="add_estimate"),
    path("estimates/<int:pk>/", estimates.estimate, name="estimate"),
    path("estimates/<int:pk>/latest/", estimates.latest, name="latest"),
    path("estimates/<int:pk>/steps/", drafts.wizard, name="wizard"),
    path("estimates/<int:pk>/steps/<slug:step>/", drafts.wizard, name="wizard"),
    path("estimates/<int:pk>/notes/", drafts.notes, name="notes"),
    path("estimates/<int:pk>/versions/<int:number>/", estimates.version, name="version"),
    path("estimates/<int:pk>/versions/<int:number>/submit/", estimates.submit, name="submit"),
    path("estimates/<int:pk>/versions/<int:number>/decide/", estimates.decide, name="decide"),
    path("estimates/<int:pk>/versions/<int:number>/correct/", estimates.correct, name="correct"),
]
