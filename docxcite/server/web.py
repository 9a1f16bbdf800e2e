"""The Flask application, and the protections that hold for every page."""

import hmac
import mimetypes
from urllib.parse import urlsplit

from flask import Flask, Response, abort, render_template, request
from werkzeug.exceptions import HTTPException

from docxcite.errors import DocxciteError
from docxcite.formats.bibtex import to_unicode
from docxcite.model.types import type_of
from docxcite.server.context import Site, asker, site
from docxcite.server.pages import editing, searching, sign_in, ticked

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
    app.jinja_env.globals.update(asker=asker, site=site, type_of=type_of)
    app.jinja_env.filters["counted"] = lambda count: f"{count:,} record{'' if count == 1 else 's'}"
    app.jinja_env.filters["printed"] = to_unicode
    for module in (searching, ticked, sign_in, editing):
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
                abort(403, "The form has expired, or cookies are turned off. Go back, reload the page and try again.")

    app.after_request(_finish)
    app.register_error_handler(HTTPException, _explain_refusal)
    app.register_error_handler(DocxciteError, lambda error: _error_page("That did not work", str(error), 400))
    return app


def _finish(response: Response) -> Response:
    response.headers.update(_HEADERS)
    who = asker()
    if request.endpoint != "static" and request.cookies.get(who.cookie_name) != who.cookie:
        response.set_cookie(who.cookie_name, who.cookie, httponly=True, samesite="Lax", secure=site().https)
    return response


def _explain_refusal(error: HTTPException) -> tuple[str, int]:
    code = error.code or 500
    return _error_page(error.name, _EXPLANATIONS.get(code) or error.description or "", code)


def _error_page(heading: str, message: str, code: int) -> tuple[str, int]:
    # A form that has outlived its sign-in cannot be sent again.
    typed = editing.typed_texts() if code == 403 else []
    return render_template("error.html", heading=heading, error=message, typed=typed), code
