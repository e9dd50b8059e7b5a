from django.urls import include, path

from ghgportal.editions import views

urlpatterns = [
    path("factors/", views.factor_tables, name="factor_tables"),
    path("factors/<slug:key>/", views.factor_table, name="factor_table"),
    path("estimates/<int:pk>/editions/", views.choose_editions, name="choose_editions"),
    path("", include("ghgportal.editions.grid_builder_urls")),
]
