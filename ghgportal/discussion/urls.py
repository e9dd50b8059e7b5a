from django.urls import path

from ghgportal.discussion import views

VERSION = "estimates/<int:pk>/versions/<int:number>"

urlpatterns = [
    path(f"{VERSION}/timeline/", views.events, name="timeline"),
    path(f"{VERSION}/comment/", views.comment, name="comment"),
    path(f"{VERSION}/evidence/", views.attach, name="attach_evidence"),
    path(f"{VERSION}/evidence/<int:file>/remove/", views.remove, name="remove_evidence"),
    path("estimates/<int:pk>/evidence/<int:file>/", views.download, name="evidence"),
]
