"""Messages of django-simple-history's that the admin shows. It has no Spanish, and only some French.

Naming one here puts it in the portal's catalogues, which come before a library's.
"""

from django.utils.translation import gettext_noop

HISTORY_PAGES = (
    gettext_noop("Change reason"),
    gettext_noop("Changed by"),
    gettext_noop("Changes"),
    gettext_noop("Comment"),
    gettext_noop("Created"),
    gettext_noop("Object"),
    gettext_noop("This object doesn't have a change history."),
    gettext_noop("View %(verbose_name)s"),
    gettext_noop("View %s"),
    gettext_noop("View history: %s"),
)
