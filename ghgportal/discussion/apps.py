from django.apps import AppConfig


class DiscussionConfig(AppConfig):
    name = "ghgportal.discussion"

    def ready(self) -> None:
        from ghgportal.discussion.mail import note_move
        from ghgportal.projects import workflow

        workflow.moved.connect(note_move)
