"""Values of settings that nobody has set. They read as plain values, but give way to what an admin has stored."""


class Default:
    pass


class DefaultText(Default, str):
    pass


class DefaultNumber(Default, int):
    pass
