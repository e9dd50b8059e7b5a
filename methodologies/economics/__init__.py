"""Costs per tonne and the value of carbon, from a projection. None of it changes an estimate's tonnes."""
