"""Reviewing a pasted list, and adding the records that the member keeps."""

from collections.abc import Collection, Sequence

from flask import Blueprint, render_template, request, url_for

from docxcite.errors import DocxciteError
from docxcite.library.exporting import references_text
from docxcite.library.group import actions
from docxcite.library.group.pasted_list import duplicates_of, rows_of
from docxcite.library.group.pasting import MAX_REFERENCES, Pasted
from docxcite.model import Doubt
from docxcite.server.context import Answer, asker, go_to, once, only_for_members, required_user, site
from docxcite.server.pages.paging import Page
from docxcite.server.pages.record_form import submitted

pages = only_for_members(Blueprint("lists", __name__, url_prefix="/list"))


def list_page(items: Sequence[Pasted], chosen: Collection[int] | None = None, error: str = "") -> str:
    """At first, all are chosen that are not sure duplicates."""
    library = asker().library
    rows = rows_of(items, library, site().removed.keys_in_reserve())
    duplicates = duplicates_of(rows, library)
    if chosen is None:
        chosen = [at for at, found in enumerate(duplicates) if not found.is_sure]
    return render_template("list.html", rows=rows, duplicates=duplicates, chosen=chosen, error=error)


@pages.post("/review")
def review() -> str:
    return list_page(*_submitted())


@pages.post("/save")
def save() -> Answer:
    items, chosen = _submitted()
    if not chosen:
        return list_page(items, chosen, "Nothing has been added. Tick the references that you want."), 422
    user, reserved = required_user().name, site().removed.keys_in_reserve()
    try:
        added, _ = once(lambda: actions.add_list(site().store, [items[at] for at in chosen], user, reserved))
    except actions.Refused:
        return list_page(items, chosen, "Nothing has been added. Mend or untick what is marked in red."), 422
    except DocxciteError as error:
        return list_page(items, chosen, f"Nothing has been added. {error}"), 409
    asker().visit.added = [record.serial for record in added]
    held, unticked = len(chosen) - len(added), len(items) - len(chosen)
    message = f"Added {references_text(len(added))}."
    message += f" The library had {held} already." if held else ""
    message += f" You left out {unticked}." if unticked else ""
    return go_to(url_for(".added"), message)


@pages.get("/added")
def added() -> str:
    by_serial = asker().library.by_serial
    records = [by_serial[serial] for serial in asker().visit.added if serial in by_serial]
    page = Page.requested(len(records))
    return render_template("added.html", page=page, records=records[page.part])


def _submitted() -> tuple[list[Pasted], list[int]]:
    sent, items = request.form, []
    rows = [f"{at}-" for at in range(MAX_REFERENCES) if f"{at}-type" in sent]
    for row in rows:
        pairs = zip(sent.getlist(f"{row}doubt-field"), sent.getlist(f"{row}doubt"), strict=False)
        doubts = [Doubt.from_reason(field, reason) for field, reason in pairs]
        items.append(Pasted(submitted(row)[0], sent.get(f"{row}original", ""), doubts))
    return items, [at for at, row in enumerate(rows) if f"{row}add" in sent]
