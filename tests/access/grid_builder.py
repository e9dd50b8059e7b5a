from tests.access import Rule

RULES = [Rule("build_grid_factor", {"admin"})]
