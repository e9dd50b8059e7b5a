from django.urls import path

from ghgportal.reports import views
from ghgportal.reports.version_reports import ANNEX, TABLE_112
from ghgportal.reports.workbook.views import version_workbook

urlpatterns = [
    path("estimates/<int:pk>/versions/<int:number>/report.pdf", views.version_report, name="action_report"),
    path(
        "estimates/<int:pk>/versions/<int:number>/annex.pdf",
        views.version_report,
        {"document": ANNEX},
        "appraisal_annex",
    ),
    path(
        "estimates/<int:pk>/versions/<int:number>/table-112.pdf",
        views.version_report,
        {"document": TABLE_112},
        "table_112",
    ),
    path("estimates/<int:pk>/versions/<int:number>/workbook.xlsx", version_workbook, name="version_workbook"),
    path("projects/<int:pk>/report/", views.project_report, name="project_report"),
    path("reports/indicator/", views.indicator_report, name="indicator_report"),
    path("reports/verify/", views.verify, name="verify"),
]
