"""The editor's own routes are in admin.py, as they stand in for the stock admin's."""

from django.contrib import admin
from django.urls import path

from ghgportal.factor_admin.grid_builder import views as grid_builder
from ghgportal.factor_admin.upload import views as upload
from ghgportal.factor_admin.upload.download import download

for_admins = admin.site.admin_view
EDITION = "admin/factors/edition/<int:edition_id>"
UPLOAD = "admin/factors/upload/<int:upload_id>"
BUILDER = "admin/build-grid-factor"

urlpatterns = [
    path(f"{EDITION}/upload/", for_admins(upload.choose_file), name="factor_upload"),
    path(f"{EDITION}/download.csv", for_admins(download), {"kind": "csv"}, name="edition_csv"),
    path(f"{EDITION}/download.xlsx", for_admins(download), {"kind": "xlsx"}, name="edition_xlsx"),
    path(f"{UPLOAD}/columns/", for_admins(upload.columns), name="factor_upload_columns"),
    path(f"{UPLOAD}/countries/", for_admins(upload.countries), name="factor_upload_countries"),
    path(f"{UPLOAD}/details/", for_admins(upload.details), name="factor_upload_details"),
    path(f"{BUILDER}/", for_admins(grid_builder.choose), name="build_grid_factor"),
    path(f"{BUILDER}/<slug:way>/<slug:country>/", for_admins(grid_builder.build), name="build_grid_factor_from"),
]
