"""How the site says no."""


class Refused(Exception):
    """A rule does not allow this change now. The message is for the person, and `field` names the value at fault."""

    def __init__(self, message: str = "", field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def refuse_if(reason: str, field: str | None = None) -> None:
    """For a rule that returns why something is not allowed, or an empty string."""
    if reason:
        raise Refused(reason, field)
