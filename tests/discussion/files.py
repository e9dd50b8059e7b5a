from django.core.files.uploadedfile import SimpleUploadedFile

READINGS = b"month,kWh\nJanuary,31000\n"


def upload(name="readings.csv", content=READINGS):
    return SimpleUploadedFile(name, content)
