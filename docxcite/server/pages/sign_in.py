"""Signing in and out."""

from flask import Blueprint, current_app, request
from werkzeug import Response

from docxcite.errors import DocxciteError
from docxcite.server.accounts import account_name
from docxcite.server.context import SIGN_IN_MINUTES, Answer, asker, go_to, site
from docxcite.server.pages import resuming
from docxcite.server.visitors import SignIn

pages = Blueprint("sign_in", __name__)


@pages.get("/sign-in")
def form() -> str:
    return resuming.sign_in_page()


@pages.post("/sign-in")
def sign_in() -> Answer:
    name, address = account_name(request.form.get("name", "")[:100]), request.remote_addr or ""
    if not (site().tries_by_address.take(address) and site().tries_by_name.take(name)):
        return _refuse(f"There have been too many wrong tries. Wait {SIGN_IN_MINUTES} minutes.", 429)
    try:
        password = site().accounts.verify(name, request.form.get("password", ""))
    except DocxciteError as error:
        current_app.logger.error("%s", error)
        return _refuse("The accounts cannot be read. Tell whoever runs this server; its log has the cause.", 503)
    if not password:
        return _refuse("The name or the password is wrong.", 403)
    site().tries_by_address.give_back(address)
    site().tries_by_name.give_back(name)
    asker().become(SignIn(name, password))
    return resuming.go_on()


@pages.post("/sign-out")
def sign_out() -> Response:
    asker().become(None)
    return go_to("/", "You are signed out.")


def _refuse(message: str, code: int) -> tuple[str, int]:
    return resuming.sign_in_page(message), code
