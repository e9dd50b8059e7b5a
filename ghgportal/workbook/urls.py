from django.urls import path

from ghgportal.workbook import views

urlpatterns = [
    path("estimates/<int:pk>/versions/<int:number>/workbook.xlsx", views.version_workbook, name="version_workbook"),
    path("calculator/<uuid:pk>/workbook.xlsx", views.scratch_workbook, name="scratch_workbook"),
]
