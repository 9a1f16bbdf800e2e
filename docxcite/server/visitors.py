"""What the server remembers about each browser. The cookie holds only a random name, so signing out is final."""

import hmac
import secrets
from dataclasses import dataclass, field

from docxcite.library.group.ticks import Ticks
from docxcite.server.accounts import Accounts, Password
from docxcite.server.limits import Recent

IDLE_SECONDS = 12 * 3600


@dataclass(slots=True)
class SignIn:
    name: str
    password: Password


@dataclass(slots=True)
class Visit:
    ticks: Ticks = field(default_factory=Ticks)
    added: list[int] = field(default_factory=list)
    """The serials of the records from the last list that was added."""
    has_lost_ticks: bool = False
    """The browser had some that the server has forgotten, and has not been told yet."""
    message: str = ""
    """For the top of the next page."""


class Visitors:
    def __init__(self, accounts: Accounts) -> None:
        self._accounts = accounts
        self._secret = secrets.token_bytes(32)
        # Apart, so that a crowd of strangers cannot sign anyone out.
        self._visits: Recent[Visit] = Recent(2000, IDLE_SECONDS)
        self._sign_ins: Recent[SignIn] = Recent(2000, IDLE_SECONDS)

    def csrf_token(self, cookie: str) -> str:
        return hmac.new(self._secret, cookie.encode(errors="replace"), "sha256").hexdigest()

    def visit(self, cookie: str, *, keep: bool) -> Visit:
        """Nothing is stored for a browser that only reads."""
        return self._visits.setdefault(cookie, Visit()) if keep else self._visits.get(cookie) or Visit()

    def note_earlier_ticks(self, cookie: str) -> None:
        self._visits.setdefault(cookie, Visit(has_lost_ticks=True))

    def signed_in(self, cookie: str) -> SignIn | None:
        """Removing an account, or changing its password, ends its sign-ins."""
        found = self._sign_ins.get(cookie)
        return found if found and self._accounts.read().get(found.name) == found.password else None

    def renew(self, cookie: str, sign_in: SignIn | None) -> str:
        """A new cookie for a browser that signs in or out, since others may have known the old one."""
        fresh = new_cookie()
        if sign_in:
            self._sign_ins.setdefault(fresh, sign_in)
            self._visits.setdefault(fresh, self.visit(cookie, keep=False))
        self._sign_ins.forget(cookie)
        self._visits.forget(cookie)
        return fresh


def new_cookie() -> str:
    return secrets.token_urlsafe(32)
