"""Calling the API as a program does."""

import json
from uuid import uuid4

from django.test import Client

from ghgportal.api import tokens


class Caller:
    """With a new token of the person's or, for None, with no token."""

    def __init__(self, person):
        self.secret = person and tokens.make(person, str(uuid4()))
        headers = {"Authorization": f"Bearer {self.secret}"} if person else {}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def send(self, method, path, data=None):
        """`data` is the query of a GET or DELETE, and otherwise the body. Bytes go as they are."""
        path = path if path.startswith(("/", "http")) else f"/api/v1/{path}"
        if method in ("get", "delete"):
            return getattr(self.client, method)(path, query_params=data)
        body = data if isinstance(data, bytes) else b"" if data is None else json.dumps(data)
        return self.client.generic(method.upper(), path, body, "application/json")

    def __call__(self, method, path, data=None):
        """The JSON of a request that must succeed."""
        response = self.send(method, path, data)
        assert response.status_code < 300, response.text
        return response.json() if response.content else None

    def refusal(self, method, path, data=None):
        """The status, and the inputs that the errors name."""
        response = self.send(method, path, data)
        assert list(response.json()) == ["errors"], response.text
        assert all(set(error) == {"input", "message"} and error["message"] for error in response.json()["errors"])
        return response.status_code, *(error["input"] for error in response.json()["errors"])


def at(version):
    """The path of a version, or of its JSON."""
    if isinstance(version, dict):
        return f"estimates/{version['estimate']}/versions/{version['number']}"
    return f"estimates/{version.estimate_id}/versions/{version.number}"
