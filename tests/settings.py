import gc
import os
import tempfile

from tests.installations import RUN_FOLDER

gc.set_threshold(50_000)  # At Python's own threshold, a tenth of the run goes on looking for garbage.
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Every core has a worker already.
os.environ["GHGPORTAL_DATA_DIR"] = tempfile.mkdtemp(dir=RUN_FOLDER)

from ghgportal.settings import *  # noqa: E402, F403
from ghgportal.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise every test client lists all static files as it starts.
TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"]["cached_statements"] = 5000  # The usual 128 are too few to be used again.
