"""An installation's real settings, but for the password hash, which takes half a second at each sign-in."""

from ghgportal.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
