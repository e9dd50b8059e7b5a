import ghgportal_aliases  # noqa: F401
