import atexit
import os
import shutil
import tempfile

os.environ["GHGPORTAL_DATA_DIR"] = tempfile.mkdtemp(prefix="ghgportal-test-")
atexit.register(shutil.rmtree, os.environ["GHGPORTAL_DATA_DIR"], ignore_errors=True)

from ghgportal.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client lists all static files as it starts.
TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
