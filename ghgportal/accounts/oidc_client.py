"""Talking to the OpenID Connect provider: allauth's client, with the portal's own address and stricter checks."""

from typing import Any

import jwt
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.models import SocialApp, SocialLogin, SocialToken
from allauth.socialaccount.providers.oauth2.client import OAuth2Error
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.http import HttpRequest
from django.urls import reverse
from requests import RequestException

from ghgportal.accounts.links import public_link

DISCOVERED = ("issuer", "authorization_endpoint", "token_endpoint", "userinfo_endpoint", "jwks_uri")
SIGNED_WITH_CLIENT_SECRET = ("HS256", "HS384", "HS512")


class Client(OpenIDConnectOAuth2Adapter):
    @property
    def openid_config(self) -> dict[str, Any]:
        config = super().openid_config
        if missing := [name for name in DISCOVERED if name not in config]:
            raise RequestException(f"Its discovery document lacks {', '.join(missing)}")
        return config

    def get_callback_url(self, request: HttpRequest, app: SocialApp) -> str:
        return public_link(request, reverse("openid_connect_callback"))

    def complete_login(self, request: HttpRequest, app: SocialApp, token: SocialToken, **kwargs: Any) -> SocialLogin:
        userinfo = self._fetch_user_info(token.token)
        if not isinstance(userinfo, dict) or not userinfo.get("sub"):
            raise OAuth2Error("The user information has no sub")
        claims = {}
        if id_token := kwargs["response"].get("id_token"):
            self._check_signature(app, id_token)
            claims = self._decode_id_token(app, id_token)  # This checks the issuer, the audience and the expiry.
            if str(claims.get("sub")) != str(userinfo["sub"]):
                raise OAuth2Error("The ID token and the user information are about different people")
        return self.get_provider().sociallogin_from_response(request, {"userinfo": userinfo, "id_token": claims})

    def _check_signature(self, app: SocialApp, id_token: str) -> None:
        """allauth skips this. Its own check would also refuse a token from a clock that is one second ahead."""
        try:
            header = jwt.get_unverified_header(id_token)
            if app.secret and header.get("alg") in SIGNED_WITH_CLIENT_SECRET:
                jwt.PyJWS().decode(id_token, app.secret, SIGNED_WITH_CLIENT_SECRET)
            else:
                key = self._published_key(header.get("kid"))
                jwt.PyJWS().decode(id_token, key.key, [key.algorithm_name])
        except jwt.PyJWTError as error:
            raise OAuth2Error("The ID token's signature is not the provider's") from error

    def _published_key(self, key_id: str | None) -> jwt.PyJWK:
        """A provider that has only one key need not name it."""
        with get_adapter().get_requests_session() as session:
            response = session.get(self.openid_config["jwks_uri"])
        response.raise_for_status()
        for key in jwt.PyJWKSet.from_dict(response.json()).keys:
            if key.public_key_use != "enc" and key_id in (None, key.key_id):
                return key
        raise OAuth2Error(f"The provider publishes no key {key_id!r}")


class Provider(OpenIDConnectProvider):
    oauth2_adapter_class = Client

    def get_auth_params_from_request(self, request: HttpRequest, action: str) -> dict[str, str]:
        """allauth would take these from the query, where a link could replace the redirect address."""
        return self.get_auth_params()

    def extract_common_fields(self, data: object) -> dict[str, str]:
        """Nothing is copied to an account. `claims.Identity` reads the email address."""
        return {}

    def extract_email_addresses(self, data: object) -> list[object]:
        return []
