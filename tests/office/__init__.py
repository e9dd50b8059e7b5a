"""An office of several people who use every door of the portal, in a seeded order, with pages left open meanwhile.

To add a move, write a function under `@door` in `doors`, and name it in one of the machine's `PLOTS`. To add a rule,
write a function under `@rule` in `rules`.
"""
