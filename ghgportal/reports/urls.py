from django.urls import path

from ghgportal.reports import views

urlpatterns = [
    path("estimates/<int:pk>/versions/<int:number>/report.pdf", views.action_report, name="action_report"),
]
