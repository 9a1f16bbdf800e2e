"""Ticking records across pages, then showing, downloading or mailing them."""

from urllib.parse import parse_qsl

from flask import Blueprint, abort, render_template, request, url_for
from werkzeug import Response
from werkzeug.datastructures import MultiDict

from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library.exporting import SOURCES_NAME, references_text
from docxcite.server.context import MAILS_AN_HOUR, asker, go_to, required_user, site
from docxcite.server.mail import Attachment, parse_recipients
from docxcite.server.pages.paging import Page
from docxcite.server.pages.searching import search
from docxcite.server.visitors import MAX_TICKS

pages = Blueprint("ticked", __name__, url_prefix="/ticked")


@pages.post("")
def tick() -> Response:
    """Each page reports the boxes that it showed and those ticked, which leaves other pages' ticks alone."""
    form, library = request.form, asker().library
    wanted = [handle for handle in form.getlist("tick") if handle in library.by_handle]
    if "all" in form:
        wanted += [library.records[row].handle for row in search(MultiDict(parse_qsl(form["all"]))).rows]
    unticked = set(form.getlist("shown")).difference(wanted)
    with site().ticking:
        visit = asker().visit
        ticks = () if "none" in form else tuple(dict.fromkeys(t for t in (*visit.ticks, *wanted) if t not in unticked))
        if len(ticks) > MAX_TICKS:
            raise DocxciteError(f"At most {MAX_TICKS:,} records can be ticked. Go back and narrow the search.")
        visit.ticks = ticks
    if "quietly" in form:
        return Response(f"{len(asker().ticked):,}", mimetype="text/plain")
    return go_to(form.get("go") or form.get("here", ""))


@pages.get("")
def listing() -> str:
    ticked = asker().ticked
    page = Page.requested(len(ticked))
    return render_template("ticked.html", page=page, records=ticked[page.part], formats=_formats())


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
    what = f"{references_text(len(asker().ticked))} from {site().store.path.name}"
    try:
        recipients, file = parse_recipients(request.form.get("to", "")), _export(request.form.get("format", ""))
        if not site().mails.take(user.name):
            abort(429, f"Each user can send {MAILS_AN_HOUR} mails an hour. Download the records instead.")
        refused = mailer.send(recipients, what, f"{user.name} sent you {what}. See the attached {file.name}.\n", file)
    except DocxciteError as error:
        return render_template("mail.html", formats=_formats(), error=str(error)), 400
    sent = ", ".join(address for address in recipients if address not in refused)
    refusals = f" The mail server refused {', '.join(refused)}." if refused else ""
    return go_to(url_for(".listing"), f"Sent to {sent}.{refusals}")


def _export(format_name: str) -> Attachment:
    chosen = registry.by_name(format_name)
    if not (ticked := asker().ticked):
        raise DocxciteError("No record is ticked. Search, and tick the records that you want.")
    name = SOURCES_NAME if chosen.name == "sources" else f"references{chosen.suffix}"
    return Attachment(name, chosen.media_type, chosen.write([record.reference for record in ticked]))


def _formats() -> list[tuple[str, str]]:
    return [(known.name, known.label) for known in registry.formats()]
