from django.contrib import admin
from django.urls import include, path

from ghgportal.management.health import healthz

handler400 = "ghgportal.core.outage_pages.bad_request"
handler500 = "ghgportal.core.outage_pages.server_error"

urlpatterns = [
    path("", include("ghgportal.projects.urls")),
    path("", include("ghgportal.reports.urls")),
    path("", include("ghgportal.catalogue.urls")),
    path("", include("ghgportal.factor_admin.urls")),
    path("import/", include("ghgportal.imports.portfolio_files.urls")),
    path("", include("ghgportal.discussion.urls")),
    path("", include("ghgportal.api.urls")),
    path("jobs/", include("ghgportal.jobs.urls")),
    path("portfolio/", include("ghgportal.portfolio.urls")),
    path("accounts/", include("ghgportal.accounts.urls")),
    path("admin/", admin.site.urls),
    path("healthz", healthz, name="healthz"),
]
