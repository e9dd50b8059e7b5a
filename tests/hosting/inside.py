"""Steps that run inside an installation and print JSON: `python -m tests.hosting.inside STEP [ARGUMENT...]`."""

import json
import os
import sys

import django

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "ghgportal.settings"
    django.setup()

    from tests.hosting import steps

    print(json.dumps(getattr(steps, sys.argv[1])(*sys.argv[2:]), indent=1))
