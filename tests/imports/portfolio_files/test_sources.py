from ghgportal.projects.models import Version


def test_any_input_takes_a_source_from_its_column(bring):
    bring({"capacity source": "Invoice 12", "connection source": "Site visit"})
    inputs = Version.objects.get().inputs
    assert inputs["capacity"]["source"] == "Invoice 12"
    assert inputs["connection"]["source"] == "Site visit"
