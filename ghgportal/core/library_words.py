"""Messages of Django's and allauth's that the portal shows, and that their own French or Spanish lacks.

Naming one here puts it in the portal's catalogues, which come before theirs.
"""
