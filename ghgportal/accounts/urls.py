from allauth.account import views as allauth
from django.urls import path
from django.views.generic import TemplateView

urlpatterns = [
    path("sign-in/", allauth.login, name="account_login"),
    path("sign-out/", allauth.logout, name="account_logout"),
    path("profile/", TemplateView.as_view(template_name="base.html"), name="profile"),
]
