"""The columns that are not a methodology's inputs, each with its hint. A test holds them to the models."""

from methodologies.engine.methodology import RESULTS

KEY_FIELDS = {
    "project": "The project's name. Rows with the same name go into one project.",
    "action": "The action's name. One row is one action in one year.",
    "country": "Its name or its ISO code, such as Kenya or KEN.",
    "year": "The reporting year, such as 2024. It decides which editions of the factors apply.",
    "methodology": "The methodology's key, such as cleer-solar-pv.",
}

# CLEER Table 112, under the names of the Action model's fields.
ACTION_FIELDS = {
    "result": "The Clean Energy Result that the action reports under.",
    "type": "The type of action.",
    "description": "What the action does.",
    "location": "The town, district or site.",
    "latitude": "In decimal degrees, from -90 to 90. South is negative.",
    "longitude": "In decimal degrees, from -180 to 180. West is negative.",
    "partners": "The partner organisations.",
    "role": "Your organisation's role in the action.",
    "implementation_status": "How far the action has got.",
    "start_date": "A date, such as 2024-03-31.",
    "completion_date": "A date, such as 2024-03-31.",
    "intended_results": "What the action is meant to achieve.",
    "boundary": "What the estimate takes in and leaves out.",
    "baseline_scenario": "What would have happened without the action.",
    "financing_share": "Your organisation's share of the financing, in percent: 35 is 35%.",
}

TABLE_112_FIELDS = {
    "project_number": "The project's number in your own records.",
    **ACTION_FIELDS,
    "assumptions": "What the year's estimate assumes.",
    "uncertainty": "In words, what is least certain in the estimate.",
    "stated_capacity": "The installed capacity in MW, where the methodology does not ask for it.",
}

FIELDS = KEY_FIELDS | TABLE_112_FIELDS

FIELD_CHOICES = {
    "result": tuple(RESULTS),
    "type": ("technology", "policy", "capacity-building"),
    "implementation_status": ("planned", "ongoing", "completed", "postponed"),
}
