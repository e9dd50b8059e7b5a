import os
import sys

from django.core.wsgi import get_wsgi_application

from ghgportal.core.environment.variables import SettingError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "ghgportal.settings")
try:
    application = get_wsgi_application()
except SettingError as error:
    sys.exit(str(error))
