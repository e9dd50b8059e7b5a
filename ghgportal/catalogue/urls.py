from django.urls import path

from ghgportal.catalogue import calculator, chooser, factor_tables, views

urlpatterns = [
    path("methodologies/", views.catalogue, name="catalogue"),
    path("methodologies/choose/", chooser.choose, name="choose"),
    path("methodologies/errata/", views.errata, name="errata"),
    path("methodologies/<slug:key>/", views.methodology, name="methodology"),
    path("methodologies/<slug:key>/examples/<int:number>/", calculator.example, name="example"),
    path("glossary/", views.glossary, name="glossary"),
    path("calculator/", calculator.calculator, name="calculator"),
    path("calculator/<uuid:pk>/", calculator.result, name="scratch"),
    path("calculator/<uuid:pk>/steps/<slug:step>/", calculator.step, name="scratch_step"),
    path("calculator/<uuid:pk>/save/", calculator.save, name="save_scratch"),
    path("calculator/<uuid:pk>/workbook.xlsx", calculator.workbook, name="scratch_workbook"),
    path("factors/", factor_tables.factor_tables, name="factor_tables"),
    path("factors/<slug:key>/", factor_tables.factor_table, name="factor_table"),
]
