from django.urls import path

from ghgportal.portfolio import bulk, next_year, views

urlpatterns = [
    path("", views.portfolio, name="portfolio"),
    path("unreported/", views.unreported, name="unreported"),
    path("next-year/", next_year.next_year, name="next_year"),
    path("submit/", bulk.submit_all, name="submit_all"),
    path("approve/", bulk.approve_all, name="approve_all"),
    path("estimates.<slug:extension>", views.export, name="export"),
]
