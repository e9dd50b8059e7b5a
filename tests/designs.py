"""Material for the tests of an appraisal's designs."""


def plant(megawatts, **more):
    """Its reduction is in proportion to its size."""
    capacity = {"value": megawatts, "unit": "MW"}
    return {"technology": "wind", "basis": "capacity", "capacity": capacity, "capacity_factor": 30} | more
