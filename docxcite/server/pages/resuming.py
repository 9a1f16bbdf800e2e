"""Going on with a form that was sent after a restart, or after its sign-in had ended.

The refused form travels in the page that asks the user to sign in, so the server keeps nothing for a stranger. It may
not be the user's own, so going on only shows it again: saving, removing and mailing take another press.
"""

import re
from collections.abc import Callable
from urllib.parse import urlsplit

from flask import Blueprint, render_template, request, url_for
from werkzeug import Response

from docxcite.server.context import Answer, asker, go_to, required_user, site
from docxcite.server.pages import editing, lists, ticked

pages = Blueprint("resuming", __name__)

_NOT_KEPT = ("csrf", "name", "password", "next", "resume")
_TYPED = re.compile(r"(?:\d+-)?field-(.+)|(new-name|new-text|pasted|to)")
_OPEN_TO_GUESTS = ("ticked.tick",)


def _back_to(endpoint: str) -> Response:
    address = url_for(endpoint, key=request.form.get("key"))
    return go_to(address, "Nothing has been changed yet. Press the button again.")


_NEXT_STEPS: dict[str, Callable[[], Answer]] = {
    "editing.paste": editing.paste,
    "editing.review": editing.review,
    "editing.save": editing.review,
    "lists.review": lists.review,
    "lists.save": lists.review,
    "ticked.tick": ticked.tick,
    "ticked.mail": ticked.mail_page,
    "removing.remove": lambda: _back_to("removing.confirm"),
    "removing.restore": lambda: _back_to("removing.listing"),
    "unchecked.mark": lambda: _back_to("searching.record"),
}
"""By the endpoint that refused the form."""


def is_from_another_site() -> bool:
    if told := request.headers.get("Sec-Fetch-Site"):  # browsers send it only over HTTPS and to loopback
        return told not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    own_names = (request.host, urlsplit(site().public_url).netloc or request.host)
    return origin is not None and origin.partition("://")[2] not in own_names


def interrupted_step() -> str:
    """The endpoint of the form that this request holds, or "" if there is none to go on with."""
    step = request.endpoint if request.endpoint in _NEXT_STEPS else request.form.get("resume")
    return step if step in _NEXT_STEPS and not is_from_another_site() else ""


def sign_in_page(error: str = "") -> str:
    """It carries the interrupted form, if there is one."""
    step = interrupted_step()
    kept = [(name, text) for name, text in request.form.items(multi=True) if name not in _NOT_KEPT]
    named = ((_TYPED.fullmatch(name), text) for name, text in kept if text.strip())
    return render_template(
        "sign_in.html",
        error=error,
        kept=[("resume", step), *kept] if step else [],
        typed=[(found[1] or found[2], text) for found, text in named if found and step],
        needs_password=not step or not (asker().user or step in _OPEN_TO_GUESTS),
    )


@pages.post("/resume")
def go_on() -> Answer:
    if not (step := interrupted_step()):
        return go_to(request.form.get("next", ""))
    if step not in _OPEN_TO_GUESTS:
        required_user()
    return _NEXT_STEPS[step]()
