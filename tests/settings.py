import gc
import os
import tempfile

from tests.installations import RUN_FOLDER

gc.set_threshold(50_000)  # At Python's own threshold, a tenth of the run goes on looking for garbage.
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Every core has a worker already.
os.environ["GHGPORTAL_DATA_DIR"] = tempfile.mkdtemp(dir=RUN_FOLDER)

from ghgportal.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
