"""A record's form as a browser sends it. Every page carries all of it, so none needs the server to remember it."""

from collections.abc import Collection, Iterator

from flask import request

from docxcite.library.group.checking import entry_type
from docxcite.library.group.entry_form import KEY, TYPE, EntryForm
from docxcite.server.context import asker

_BOX, _OPENED = "field-", "was-"


def submitted(row: str = "") -> tuple[EntryForm, dict[str, str]]:
    """The form, and what was wrong with its rows of new fields. In a list, each name begins with `row`."""
    sent, library, slips = request.form, asker().library, {}
    texts = _beginning_with(row + _BOX)
    for typed, text in zip(sent.getlist(f"{row}new-name"), sent.getlist(f"{row}new-text"), strict=False):
        name = typed.strip().lower()
        if text.strip() and (not name or texts.get(name, "").strip()):
            # Shown in a box of its own, so that what was typed is not lost.
            reason = f"{name} is filled in already." if name else "This field was given no name."
            name = f"{name} ({len(texts)})".lstrip()
            slips[name] = f"{reason} Empty this box, or add it again under a new name."
        if text.strip():
            texts[name] = text
    form = EntryForm(
        entry_type(sent.get(f"{row}type", "")),
        sent.get(f"{row}key", "").strip(),
        texts,
        frozenset(sent.getlist(f"{row}latex")),
        sent.get(f"{row}handle", ""),
        sent.get(f"{row}version", ""),
        _beginning_with(row + _OPENED),
        is_checked=f"{row}checked" in sent,
        in_biblatex_library=library.is_biblatex,
    )
    return form.retyped_from(sent.get(f"{row}boxes-of") or form.type), slips


def _beginning_with(start: str) -> dict[str, str]:
    return {name.removeprefix(start): text for name, text in request.form.items() if name.startswith(start)}


def control_name(name: str) -> str:
    """That of the box for a field, or for TYPE or KEY."""
    return {TYPE: "type", KEY: "key"}.get(name) or _BOX + name


def unseen_parts(form: EntryForm) -> Iterator[tuple[str, str]]:
    """What a page with the form's boxes sends besides them."""
    if form.handle:
        yield from (("handle", form.handle), ("version", form.version))
    yield from (("latex", name) for name in sorted(form.latex))
    yield from ((_OPENED + name, text) for name, text in form.opened.items())


def all_parts(form: EntryForm, besides: Collection[str] = ()) -> Iterator[tuple[str, str]]:
    """What a page without boxes sends."""
    yield from unseen_parts(form)
    yield from ((control_name(name), text) for name, text in form.values.items() if name not in besides)
    if form.is_checked:
        yield "checked", "on"
