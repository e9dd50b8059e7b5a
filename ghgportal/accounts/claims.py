"""Which email address an OpenID Connect provider's claims give, and whether the provider vouches for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlsplit

Claims = Mapping[str, object]

# Microsoft Entra ID sends only the second: "email domain owner verified".
VERIFYING_CLAIMS = ("email_verified", "xms_edov")
PERSONAL_MICROSOFT_ACCOUNTS = "9188040d-6c67-4c5b-b112-36a304b66dad"
SHARED_TENANTS = ("common", "organizations", "consumers", PERSONAL_MICROSOFT_ACCOUNTS)
SHARED_HOSTS = ("accounts.google.com",)


def is_shared(issuer: str) -> bool:
    """Whether this issuer is known to sign in people from outside any one organisation."""
    address = urlsplit(issuer.lower())
    tenant = address.path.strip("/").partition("/")[0]
    return address.hostname in SHARED_HOSTS or tenant in SHARED_TENANTS


@dataclass(frozen=True)
class Identity:
    """What the provider says of one person. The ID token is already verified, and is empty if none was sent."""

    userinfo: Claims
    id_token: Claims

    @property
    def email(self) -> str:
        """Never `preferred_username` or `upn`, which look like addresses but may be nobody's, or someone else's."""
        return _email_in(self.userinfo) or _email_in(self.id_token)

    def doubt(self, single_tenant: bool) -> str | None:
        """Why the address cannot be relied on, in words for the server's log. None if it can."""
        verified = False
        for claims in (self.userinfo, self.id_token):
            for name in VERIFYING_CLAIMS:
                value = claims.get(name)
                if value is None:
                    continue
                if str(value).lower() not in ("true", "1"):  # Some providers send text or a number.
                    return f"{name} is {value!r}"
                # A claim speaks only for the address that came with it.
                verified = verified or _email_in(claims) == self.email
        if verified:
            return None
        if not single_tenant:
            return "neither email_verified nor xms_edov came with it, and GHGPORTAL_OIDC_SINGLE_TENANT is off"
        return self._doubt_of_membership()

    def _doubt_of_membership(self) -> str | None:
        if not self.id_token:
            return "no ID token came with it"
        if _email_in(self.id_token) not in ("", self.email):
            return "the ID token has another address"
        if is_shared(str(self.id_token["iss"])) or self.id_token.get("tid") == PERSONAL_MICROSOFT_ACCOUNTS:
            return "the issuer is not a single tenant"
        if self._is_entra_guest():
            return "it is a guest's, and xms_edov did not come with it"
        return None

    def _is_entra_guest(self) -> bool:
        """A guest's `idp` names their home. Okta has an `idp` too, with another meaning, but no `tid`."""
        tenant = self.id_token.get("tid")
        if tenant is None:
            return False
        home = self.id_token.get("idp")
        from_elsewhere = home is not None and str(tenant) not in str(home).split("/")
        return from_elsewhere or str(self.id_token.get("acct")) == "1"


def _email_in(claims: Claims) -> str:
    email = claims.get("email")
    if not isinstance(email, str) or not email.isprintable():
        return ""
    # Bytes lower only ASCII letters. Lowering others could turn a letter that only looks the same into a match.
    return email.encode().lower().decode()
