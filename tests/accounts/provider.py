"""A small OpenID Connect provider on loopback, which signs in whoever its `claims` describe."""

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
SECRET = "test-client-secret"
KEY = rsa.generate_private_key(65537, 2048)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        address = urlsplit(self.path)
        if address.path == "/authorization":
            server.asked = dict(parse_qsl(address.query))
            answer = urlencode(server.answer | {"state": server.asked["state"]})
            self.reply({}, 302, Location=f"{server.asked['redirect_uri']}?{answer}")
        elif address.path == "/userinfo":
            self.reply(server.claims, 200 if self.headers["Authorization"] == "Bearer access" else 401)
        elif address.path == "/keys":
            key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
            self.reply({"keys": [key | {"kid": "1", "alg": "RS256"}]})
        else:
            points = {f"{name}_endpoint": f"{server.url}/{name}" for name in ("authorization", "token", "userinfo")}
            self.reply(points | {"issuer": server.url, "jwks_uri": f"{server.url}/keys"}, server.status)

    def do_POST(self):
        server = self.server
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        challenge = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest()).decode()
        if (form["code"], form["client_secret"], challenge[:-1]) != ("code", SECRET, server.asked["code_challenge"]):
            return self.reply({"error": "invalid_grant"}, 400)
        claims = {"iss": server.url, "aud": CLIENT, "iat": int(time.time()), "exp": int(time.time()) + 60}
        token = jwt.encode(claims | server.claims, KEY, "RS256", {"kid": "1"})
        self.reply({"access_token": "access", "token_type": "Bearer", "id_token": token})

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
        server.answer = {"code": "code"}
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
