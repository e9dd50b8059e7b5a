import pytest


@pytest.mark.parametrize("host", ["10.0.0.7:8000", "[fd00::7]", "not a host", ""])
def test_only_the_health_check_answers_at_any_host(client, db, settings, host):
    settings.SECURE_SSL_HOST = "ghg.example.org"
    settings.SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    settings.SECURE_SSL_REDIRECT = True
    for method in (client.get, client.head, client.options):
        assert method("/healthz", headers={"host": host}).status_code == 200
    for path in ("/", "/healthz/", "/healthz/../admin/", "/accounts/sign-in/", "/api/v1/docs"):
        assert client.get(path, headers={"host": host}, secure=True).status_code == 400
