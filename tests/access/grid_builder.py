from tests.access import Rule

RULES = [
    Rule("build_grid_factor", {"admin"}),
    Rule("build_grid_factor_from", {"admin"}, lambda fixture: ["mix", "PHL"]),
    Rule("build_grid_factor_from", {"admin"}, lambda fixture: ["mix", "PHL"], "post"),
]
