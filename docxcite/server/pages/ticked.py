"""Ticking records across pages, then showing, downloading or mailing them."""

from urllib.parse import parse_qsl

from flask import Blueprint, abort, render_template, request, url_for
from werkzeug import Response
from werkzeug.datastructures import MultiDict

from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library.exporting import SOURCES_NAME, references_text
from docxcite.server.context import MAILS_AN_HOUR, asker, go_to, once, required_user, site
from docxcite.server.mail import Attachment, Mailer, parse_recipients
from docxcite.server.pages.paging import Page
from docxcite.server.pages.searching import search

pages = Blueprint("ticked", __name__, url_prefix="/ticked")

_LONGEST_PAGE_NAME = 32


@pages.post("")
def tick() -> Response:
    """A page reports which boxes are ticked, and which it showed as ticked. Only the difference counts.

    So ticks made elsewhere in the meantime stay. Without `changes`, every box in `shown` is set as it is sent.
    """
    form, library = request.form, asker().library
    now = dict.fromkeys(form.getlist("tick"))
    was = set(form.getlist("was")) if "changes" in form else set(form.getlist("shown")).difference(now)
    on = [handle for handle in now if handle not in was]
    if "all" in form:
        on += [library.records[row].handle for row in search(MultiDict(parse_qsl(form["all"]))).rows]
    page, turn = form.get("page", "")[:_LONGEST_PAGE_NAME], form.get("turn", 0, int)
    if "none" in form:
        asker().visit.ticks.change(library, (), None, page, turn)
    else:
        asker().visit.ticks.change(library, on, was.difference(now), page, turn)
    if "quietly" in form:
        return Response(f"{len(asker().ticked):,}", mimetype="text/plain")
    return go_to(form.get("go") or form.get("here", ""))


@pages.get("")
def listing() -> str:
    ticked = asker().ticked
    page = Page.requested(len(ticked))
    gone = asker().visit.ticks.gone(asker().library)
    return render_template("ticked.html", page=page, records=ticked[page.part], gone=gone, formats=_formats())


@pages.get("/bibtex")
def bibtex() -> str:
    return render_template("bibtex.html", text=_export("bibtex").data.decode())


@pages.get("/download")
def download() -> Response:
    file = _export(request.args.get("format", ""))
    response = Response(file.data, content_type=file.media_type)
    response.headers.set("Content-Disposition", "attachment", filename=file.name)
    return response


@pages.post("/mail")
def mail() -> Response | tuple[str, int]:
    user = required_user()
    mailer = site().mailer or abort(404, "This server is not set up to send mail.")
    try:
        recipients, file = parse_recipients(request.form.get("to", "")), _export(request.form.get("format", ""))
    except DocxciteError as error:
        return mail_page(str(error)), 400
    ticked = [(record.serial, record.version) for record in asker().ticked]
    outcome, is_repeat = once(lambda: _send(mailer, user.name, recipients, file), ticked)
    if isinstance(outcome, DocxciteError):
        return mail_page(str(outcome)), 400
    sent = ", ".join(address for address in recipients if address not in outcome)
    refusals = f" The mail server refused {', '.join(outcome)}." if outcome else ""
    return go_to(url_for(".listing"), f"Sent to {sent}.{refusals}" + " It went only once." * is_repeat)


def mail_page(error: str = "") -> str:
    return render_template("mail.html", formats=_formats(), error=error)


def _send(mailer: Mailer, user: str, recipients: list[str], file: Attachment) -> list[str] | DocxciteError:
    """The recipients that were refused. A failure is a result too, so that a double click does not try twice."""
    if not site().mails.take(user):
        abort(429, f"Each user can send {MAILS_AN_HOUR} mails an hour. Download the records instead.")
    what = f"{references_text(len(asker().ticked))} from {site().store.path.name}"
    try:
        return mailer.send(recipients, what, f"{user} sent you {what}. See the attached {file.name}.\n", file)
    except DocxciteError as error:
        return error


def _export(format_name: str) -> Attachment:
    chosen = registry.by_name(format_name)
    if not (ticked := asker().ticked):
        raise DocxciteError("No record is ticked. Search, and tick the records that you want.")
    name = SOURCES_NAME if chosen.name == "sources" else f"references{chosen.suffix}"
    return Attachment(name, chosen.media_type, chosen.write([record.reference for record in ticked]))


def _formats() -> list[tuple[str, str]]:
    return [(known.name, known.label) for known in registry.formats()]
