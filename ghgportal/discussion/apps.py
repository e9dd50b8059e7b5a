from django.apps import AppConfig


class DiscussionConfig(AppConfig):
    name = "ghgportal.discussion"
