"""A small OpenID Connect provider on loopback, which signs in whoever its claims describe.

`claims` go into both the ID token and the user information, and `id_token` and `userinfo` into one only. A claim of
None is left out.
"""

import base64
import hashlib
import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT = "portal"
SECRET = "test-client-secret-of-32-bytes-or-more"
KEY = rsa.generate_private_key(65537, 2048)
TENANT = "11111111-2222-3333-4444-555555555555"
EMAIL = "Person@Example.org"

# Where each provider puts its claims. Entra's follow Microsoft's "ID token claims reference", "Optional claims
# reference" and "Microsoft identity platform UserInfo endpoint". Okta's ID token is its "thin" one.
SHAPES = {
    "entra": {
        "claims": {"email": EMAIL, "name": "Test person"},
        "id_token": {"tid": TENANT, "preferred_username": "person@example.org", "ver": "2.0", "xms_edov": True},
    },
    "google": {"claims": {"email": EMAIL, "email_verified": True, "hd": "example.org"}},
    "okta": {
        "claims": {"email": EMAIL, "preferred_username": "person@example.org"},
        "id_token": {"idp": "00o1a2b3c4", "jti": "ID.1", "amr": ["pwd"]},
        "userinfo": {"email_verified": True},
    },
    "keycloak": {
        "claims": {"email": EMAIL, "email_verified": True, "preferred_username": "person"},
        "id_token": {"typ": "ID", "azp": CLIENT},
    },
}


def given(claims):
    return {name: value for name, value in claims.items() if value is not None}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        address = urlsplit(self.path)
        if address.path == "/authorization":
            server.asked = dict(parse_qsl(address.query))
            answer = urlencode(server.answer | {"state": server.asked["state"]})
            self.reply({}, 302, Location=f"{server.asked['redirect_uri']}?{answer}")
        elif address.path == "/userinfo":
            userinfo = given(server.claims | server.userinfo)
            self.reply(userinfo, 200 if self.headers["Authorization"] == "Bearer access" else 401)
        elif address.path == "/keys":
            key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
            # Keycloak lists a key for encryption too, and Entra names no algorithm.
            for_encryption = key | {"kid": "0", "use": "enc", "alg": "RSA-OAEP"}
            self.reply({"keys": [for_encryption, key | {"kid": "1", "use": "sig"}]})
        else:
            points = {f"{name}_endpoint": f"{server.url}/{name}" for name in ("authorization", "token", "userinfo")}
            document = points | {"issuer": server.url, "jwks_uri": f"{server.url}/keys"}
            self.reply(given(document | server.discovery), server.status)

    def do_POST(self):
        server = self.server
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        challenge = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest()).decode()
        if (form["code"], form["client_secret"], challenge[:-1]) != ("code", SECRET, server.asked["code_challenge"]):
            return self.reply({"error": "invalid_grant"}, 400)
        if form["redirect_uri"] != server.asked["redirect_uri"]:
            return self.reply({"error": "invalid_grant"}, 400)
        claims = {"iss": server.url, "aud": CLIENT, "iat": int(time.time()), "exp": int(time.time()) + 60}
        token = server.signing and jwt.encode(given(claims | server.claims | server.id_token), *server.signing)
        self.reply(given({"access_token": "access", "token_type": "Bearer", "id_token": token}))

    def reply(self, body, status=200, **headers):
        self.send_response(status)
        for name, value in ({"Content-Type": "application/json"} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *args):
        pass


@contextmanager
def providing(**claims):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.status = 200
        server.claims = claims
        server.id_token = {}
        server.userinfo = {}
        server.discovery = {}
        server.signing = (KEY, "RS256", {"kid": "1"})  # None for no ID token.
        server.answer = {"code": "code"}
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
