from django.contrib import admin
from django.urls import include, path

from ghgportal.imports.factor_files import views
from ghgportal.imports.factor_files.download import download

for_admins = admin.site.admin_view
_EDITION = "admin/factors/edition/<int:edition_id>/"

urlpatterns = [
    path("import/", include("ghgportal.imports.portfolio_files.urls")),
    path(f"{_EDITION}upload/", for_admins(views.choose_file), name="factor_upload"),
    *(
        path(f"{_EDITION}download.{kind}", for_admins(download), {"kind": kind}, name=f"edition_{kind}")
        for kind in ("csv", "xlsx")
    ),
    *(
        path(
            f"admin/factors/upload/<int:upload_id>/{step}/",
            for_admins(getattr(views, step)),
            name=f"factor_upload_{step}",
        )
        for step in ("columns", "countries", "details")
    ),
]
