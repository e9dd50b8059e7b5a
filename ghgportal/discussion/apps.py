from django.apps import AppConfig


class DiscussionConfig(AppConfig):
    name = "ghgportal.discussion"

    def ready(self) -> None:
        from ghgportal.discussion.mail import note_move
        from ghgportal.projects import workflow

        if moved := getattr(workflow, "moved", None):
            moved.connect(note_move)
