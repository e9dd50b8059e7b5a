import pytest
from django.utils import translation


@pytest.mark.parametrize(("installation", "preferred"), [("fr", ""), ("en", "fr")])
def test_the_api_answers_in_english_whatever_is_preferred(officer, unit, settings, installation, preferred):
    """The message is one of Django's, which come with French."""
    project = {"name": "", "unit": unit.pk}
    english = officer.send("post", "projects", project).json()
    assert {"input": "name", "message": "This field is required."} in english["errors"]

    settings.LANGUAGES = [("en", "English"), ("fr", "French")]
    settings.LANGUAGE_CODE = installation
    officer.client.defaults["HTTP_ACCEPT_LANGUAGE"] = preferred
    with translation.override("en"):  # The request's language would otherwise outlast the test.
        response = officer.send("post", "projects", project)
    assert response.wsgi_request.LANGUAGE_CODE == "fr"
    assert (response.json(), response["Content-Language"]) == (english, "en")
