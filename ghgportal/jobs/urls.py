from django.urls import path

from ghgportal.jobs import views

urlpatterns = [
    path("<uuid:pk>/", views.job, name="job"),
    path("<uuid:pk>/download/", views.download, name="job_file"),
]
