"""Reading settings from the environment. Each means what was typed, or is refused in one line that holds no secret."""
