"""Importing a portfolio: each row of a file becomes the draft of one action in one year."""
