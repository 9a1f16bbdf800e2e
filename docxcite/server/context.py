"""What every page can reach: the site's shared parts, and who is asking."""

import threading
from dataclasses import dataclass, field
from functools import cached_property
from typing import cast

from flask import abort, current_app, g, redirect, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.library.group.store import Store
from docxcite.parse import ParseOptions
from docxcite.server.accounts import Accounts
from docxcite.server.limits import RateLimit
from docxcite.server.mail import Mailer
from docxcite.server.visitors import SignIn, Visit, Visitors, new_cookie

SIGN_IN_MINUTES = 15
MAILS_AN_HOUR = 20


@dataclass
class Site:
    store: Store
    accounts: Accounts
    mailer: Mailer | None = None
    parse_options: ParseOptions = field(default_factory=ParseOptions)
    https: bool = False

    def __post_init__(self) -> None:
        self.visitors = Visitors(self.accounts)
        self.tries_by_name = RateLimit(5, SIGN_IN_MINUTES * 60)
        self.tries_by_address = RateLimit(30, SIGN_IN_MINUTES * 60)
        self.mails = RateLimit(MAILS_AN_HOUR, 3600)
        self.ticking = threading.Lock()
        self.parsing = threading.Lock()


class Asker:
    """The browser behind one request."""

    def __init__(self) -> None:
        # Browsers do not keep cookies apart by port, and one computer may serve several libraries.
        self.cookie_name = f"{'__Host-' * site().https}docxcite-{request.environ['SERVER_PORT']}"
        self.cookie = request.cookies.get(self.cookie_name, "")[:64] or new_cookie()

    @cached_property
    def user(self) -> SignIn | None:
        try:
            return site().visitors.signed_in(self.cookie)
        except DocxciteError:  # a damaged accounts file must not stop searches; signing in reports it
            return None

    @property
    def visit(self) -> Visit:
        return site().visitors.visit(self.cookie, keep=request.method == "POST")

    @property
    def csrf_token(self) -> str:
        return site().visitors.csrf_token(self.cookie)

    @cached_property
    def library(self) -> Snapshot:
        """The same for the whole of the request."""
        return site().store.current()

    @property
    def ticked(self) -> list[LibraryEntry]:
        records = self.library.by_handle
        return [records[handle] for handle in self.visit.ticks if handle in records]

    def take_message(self) -> str:
        visit = self.visit
        message, visit.message = visit.message, ""
        return message


def site() -> Site:
    return cast(Site, current_app.extensions["docxcite"])


def asker() -> Asker:
    if "asker" not in g:
        g.asker = Asker()
    return cast(Asker, g.asker)


def required_user() -> SignIn:
    if user := asker().user:
        return user
    if request.method == "POST":
        abort(403, "Only signed-in users can do this. Sign in, then try again.")
    abort(redirect(url_for("sign_in.form", next=request.full_path.rstrip("?"))))


def go_to(address: str, message: str = "") -> Response:
    """Ends a POST, so that reloading the next page repeats nothing. Only addresses on this site are followed."""
    if message:
        asker().visit.message = message
    local = address.startswith("/") and not address.startswith("//") and "\\" not in address and address.isprintable()
    return redirect(address if local else "/", 303)
