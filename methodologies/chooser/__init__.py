"""What a project is, in the officer's words, and the methodology that suits it. It needs no Django."""
