"""The Flask application, and the protections that hold for every page."""

import hmac
import mimetypes
import secrets
from typing import Any
from urllib.parse import urlsplit

from flask import Flask, Response, abort, render_template, request
from werkzeug.exceptions import HTTPException

from docxcite.errors import DocxciteError
from docxcite.formats.bibtex import to_unicode
from docxcite.library.group.boxes import reasons_by_box, type_labels
from docxcite.model.types import type_of
from docxcite.server.context import Site, asker, site
from docxcite.server.pages import editing, lists, record_form, removing, resuming, searching, sign_in, ticked, unchecked

MAX_REQUEST_BYTES = 2**20
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}
_EXPLANATIONS = {
    413: f"That is more than the {MAX_REQUEST_BYTES // 2**20} MB that a form may hold. Go back and shorten it.",
    500: "The server met an unexpected error, which is in its log.",
}


def create_app(shared: Site, host_names: tuple[str, ...] = ()) -> Flask:
    """With `host_names`, a request for any other name is refused."""
    # Windows takes these from its registry, where they are often text/plain, and browsers then refuse the files.
    mimetypes.add_type("text/css", ".css")
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__)
    app.extensions["docxcite"] = shared
    app.config.update(MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES, MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(asker=asker, site=site, new_token=secrets.token_urlsafe, record_form=record_form)
    app.jinja_env.globals.update(type_of=type_of, type_labels=type_labels, reasons_by_box=reasons_by_box)
    app.jinja_env.filters["readable_time"] = lambda stamp: stamp.replace("T", " ").replace("Z", " UTC")
    app.jinja_env.filters["counted"] = lambda count: f"{count:,} record{'' if count == 1 else 's'}"
    app.jinja_env.filters["printed"] = to_unicode
    for module in (searching, ticked, unchecked, sign_in, resuming, editing, lists, removing):
        app.register_blueprint(module.pages)

    @app.before_request
    def guard() -> None:
        # Another site could point its own name at 127.0.0.1 and read a private library through the user's browser.
        if host_names and urlsplit(f"//{request.host}").hostname not in host_names:
            abort(
                Response(
                    "This server does not go by that name. Start it with --public-url.", 400, mimetype="text/plain"
                )
            )
        if request.method == "POST":
            sent = request.form.get("csrf", "").encode(errors="replace")
            if not hmac.compare_digest(sent, asker().csrf_token.encode()):
                abort(403, "The form has expired, as it does when the server restarts or cookies are turned off.")

    app.after_request(_finish)
    app.register_error_handler(HTTPException, _explain_refusal)
    app.register_error_handler(DocxciteError, lambda error: _error_page("That did not work", str(error), 400))
    return app


def _finish(response: Response) -> Response:
    response.headers.update(_HEADERS)
    who = asker()
    # Another site's form comes without the cookie, and a new one would sign the user out.
    if request.endpoint == "static" or (request.method == "POST" and resuming.is_from_another_site()):
        return response
    flags: dict[str, Any] = {"httponly": True, "samesite": "Lax", "secure": site().https}
    if request.cookies.get(who.cookie_name) != who.cookie:
        response.set_cookie(who.cookie_name, who.cookie, **flags)
    has_ticks = bool(site().visitors.visit(who.cookie, keep=False).ticks)
    if has_ticks != (who.ticks_cookie_name in request.cookies):
        response.set_cookie(who.ticks_cookie_name, "1", max_age=None if has_ticks else 0, **flags)
    return response


def _explain_refusal(error: HTTPException) -> tuple[str, int]:
    code = error.code or 500
    if code == 403 and (resuming.interrupted_step() or request.endpoint == "sign_in.sign_in"):
        return resuming.sign_in_page(error.description or ""), code
    if code == 403:
        return _error_page("That did not work", f"{error.description} Go back, reload the page and try again.", code)
    return _error_page(error.name, _EXPLANATIONS.get(code) or error.description or "", code)


def _error_page(heading: str, message: str, code: int) -> tuple[str, int]:
    return render_template("error.html", heading=heading, error=message), code
