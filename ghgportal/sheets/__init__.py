"""Reading and writing tables in the files that people have. Needs no Django, and imports its libraries on first use."""
