from django.contrib import admin
from django.urls import path

from ghgportal.editions.grid_builder import views

urlpatterns = [
    path("admin/build-grid-factor/", admin.site.admin_view(views.choose), name="build_grid_factor"),
    path(
        "admin/build-grid-factor/<slug:way>/<slug:country>/",
        admin.site.admin_view(views.build),
        name="build_grid_factor_from",
    ),
]
