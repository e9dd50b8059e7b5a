from django.urls import path

from ghgportal.portfolio import views

urlpatterns = [
    path("", views.portfolio, name="portfolio"),
    path("unreported/", views.unreported, name="unreported"),
    path("estimates.<slug:extension>", views.export, name="export"),
]
