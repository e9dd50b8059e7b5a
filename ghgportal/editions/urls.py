from django.urls import include, path

urlpatterns = [path("", include("ghgportal.editions.grid_builder_urls"))]
