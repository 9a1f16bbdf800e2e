"""What every page can reach: the site's shared parts, and who is asking."""

import hashlib
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar, cast

from flask import Blueprint, abort, current_app, g, redirect, request, url_for
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.library.group.removed_records import RemovedRecords
from docxcite.library.group.snapshot import LibraryEntry, Snapshot
from docxcite.library.group.store import Store
from docxcite.parse import ParseOptions
from docxcite.server.accounts import Accounts
from docxcite.server.limits import Once, RateLimit
from docxcite.server.mail import Mailer
from docxcite.server.visitors import IDLE_SECONDS, SignIn, Visit, Visitors, new_cookie

T = TypeVar("T")
Answer = Response | str | tuple[str, int]

SIGN_IN_MINUTES = 15
MAILS_AN_HOUR = 20


@dataclass
class Site:
    store: Store
    accounts: Accounts
    mailer: Mailer | None = None
    parse_options: ParseOptions = field(default_factory=ParseOptions)
    public_url: str = ""

    def __post_init__(self) -> None:
        self.https = self.public_url.lower().startswith("https:")
        self.removed = RemovedRecords(self.store)
        self.visitors = Visitors(self.accounts)
        self.tries_by_name = RateLimit(5, SIGN_IN_MINUTES * 60)
        self.tries_by_address = RateLimit(30, SIGN_IN_MINUTES * 60)
        self.mails = RateLimit(MAILS_AN_HOUR, 3600)
        self.done = Once(2000, IDLE_SECONDS)
        self.parsing = threading.Lock()


class Asker:
    """The browser behind one request."""

    def __init__(self) -> None:
        # Browsers do not keep cookies apart by port, and one computer may serve several libraries.
        self.cookie_name = f"{'__Host-' * site().https}docxcite-{request.environ['SERVER_PORT']}"
        self.cookie = request.cookies.get(self.cookie_name, "")[:64] or new_cookie()
        self.ticks_cookie_name = f"{self.cookie_name}-ticks"
        """Set while the browser has ticks, so that it can be told when they have ended."""
        if self.ticks_cookie_name in request.cookies:
            site().visitors.note_earlier_ticks(self.cookie)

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
        return self.visit.ticks.records(self.library)

    def become(self, sign_in: SignIn | None) -> None:
        self.cookie, self.user = site().visitors.renew(self.cookie, sign_in), sign_in

    def take_lost_ticks(self) -> bool:
        visit = self.visit
        has_lost, visit.has_lost_ticks = visit.has_lost_ticks, False
        return has_lost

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
        abort(403, "Only signed-in users can do this.")
    abort(redirect(url_for("sign_in.form", next=request.full_path.rstrip("?"))))


def only_for_members(pages: Blueprint) -> Blueprint:
    @pages.before_request
    def guard() -> None:
        required_user()

    return pages


def once(action: Callable[[], T], *also_by: object) -> tuple[T, bool]:
    """The result, and whether this very form was sent before, as by a double click. Each page's `draft` differs."""
    if not request.form.get("draft"):
        return action(), False
    sent = (required_user().name, request.path, list(request.form.items(multi=True)), also_by)
    return site().done.do(hashlib.sha256(ascii(sent).encode()).hexdigest(), action)


def go_to(address: str, message: str = "") -> Response:
    """Ends a POST, so that reloading the next page repeats nothing. Only addresses on this site are followed."""
    if message:
        asker().visit.message = message
    local = address.startswith("/") and not address.startswith("//") and "\\" not in address and address.isprintable()
    return redirect(address if local else "/", 303)
