from django.urls import path

from ghgportal.imports.portfolio_files import previews, steps

urlpatterns = [
    path("", steps.choose_file, name="import"),
    path("templates/<slug:key>.xlsx", previews.template, name="import_template"),
    path("<int:upload_id>/columns/", steps.columns, name="import_columns"),
    path("<int:upload_id>/methodologies/", steps.methodologies, name="import_methodologies"),
    path("<int:upload_id>/inputs/", steps.inputs, name="import_inputs"),
    path("<int:upload_id>/countries/", steps.countries, name="import_countries"),
    path("<int:upload_id>/", previews.preview, name="import_preview"),
    path("<int:upload_id>/confirm/", previews.confirm, name="import_confirm"),
    path("<int:upload_id>/errors.csv", previews.errors, name="import_errors"),
]
