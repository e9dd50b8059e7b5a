from django.db import models


class Summary(models.Model):
    """A project or indicator report as it was issued. Its PDF is drawn from `content` alone."""

    fingerprint = models.CharField(max_length=64, unique=True)
    issued_at = models.DateTimeField(auto_now_add=True)
    content = models.JSONField()

    def __str__(self) -> str:
        return f"{self.content['title']}: {self.content['subject']}, {self.content['year']['label']}"
