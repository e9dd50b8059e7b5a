from django.urls import path

from ghgportal.portfolio import bulk, views

urlpatterns = [
    path("", views.portfolio, name="portfolio"),
    path("unreported/", views.unreported, name="unreported"),
    path("submit/", bulk.submit_all, name="submit_all"),
    path("approve/", bulk.approve_all, name="approve_all"),
    path("estimates.<slug:extension>", views.export, name="export"),
]
