"""Turning the citations and lists that another program keeps into the text that they show.

When tracking, each is deleted whole and its text is inserted anew, so that rejecting gives it back whole.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from docxcite.files.safe_xml import Element
from docxcite.read.document import Paragraph
from docxcite.read.fields import Field
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.paragraph import is_locked_in, owner_of
from docxcite.word.editing.retyping import can_retype, extent_of, put_back, retype, target_of
from docxcite.word.editing.working_copy import WorkingCopy

_MANAGERS = ("word", "zotero", "mendeley", "endnote")
_CODE = (W + "fldChar", W + "instrText")


class TakenOver(NamedTuple):
    citations: Counter[str]
    lists: Counter[str]
    """Both by `Field.manager`."""
    refused: list[str]
    """For each that stays as it is, a sentence that says why."""


def take_over(draft: WorkingCopy) -> TakenOver:
    """Before any other edit. Every paragraph keeps its index and its text."""
    result = TakenOver(Counter(), Counter(), [])
    fields = {field.element: field for field in draft.fields}
    done: set[Field] = set()
    bookmarks: set[str] = set()
    for field in fields.values():
        if field.manager not in _MANAGERS or field in done:
            continue
        extent = extent_of(field, draft.revisions)
        inner = [fields[node] for element in extent for node in element.iter() if node in fields]
        managed = [each for each in inner if each.manager in _MANAGERS]
        done.update(managed)
        if reason := _obstacle(field, extent, draft.tracked):
            result.refused.append(f"A {'list' if field.is_bibliography else 'citation'} of {owner_of(field)} {reason}.")
            continue
        (result.lists if field.is_bibliography else result.citations)[field.manager] += 1
        # EndNote links each part of a citation to its entry.
        links = (
            [] if field.is_bibliography else [each for each in inner if each.code == "HYPERLINK" and target_of(each)]
        )
        bookmarks.update(
            each.element.get(W + "name", "") for each in managed if each.element.tag == W + "bookmarkStart"
        )
        _release(draft, extent, [*managed, *links])
    if bookmarks:
        (_delete_bookmarks if draft.tracked else _drop_properties)(draft, bookmarks)
    if done:
        draft.read_again()
        paragraphs, margins = draft.document.paragraphs, draft.document.margins
        typed = tuple(_as_typed(draft, index, each) for index, each in enumerate((*paragraphs, *margins)))
        draft.document = replace(draft.document, paragraphs=typed[: len(paragraphs)], margins=typed[len(paragraphs) :])
    return result


def _obstacle(field: Field, extent: Sequence[Element], tracked: bool) -> str:
    marks = Counter(mark.get(W + "fldCharType") for mark in nodes.all_within(extent, "fldChar"))
    if not extent or (tracked and marks["begin"] != marks["end"]):
        return "is damaged, or overlaps another field"
    if is_locked_in(nodes.parent_of(field.element)):
        return "is in a comment or a locked content control"
    has_section = nodes.all_within(nodes.all_within(extent, "p")[:-1], "sectPr")
    if tracked and (has_section or not can_retype(extent)):
        return "holds a picture, note or section break, so it can be taken over only without tracked changes"
    return ""


def _release(draft: WorkingCopy, extent: list[Element], fields: Sequence[Field]) -> None:
    if not draft.tracked:
        for field in fields:
            _unlink(field)
        return
    holder, place = retype(extent, draft.bookmarks, draft.revisions)
    for field in fields:
        _unlink(field)
    # Word opens and closes a list in paragraphs of their own, which now hold nothing. The old ones end the table.
    blank = [each for each in holder if each.tag == W + "p" and not nodes.within(each, "r")]
    frame = [each for each in (holder[0], holder[-1]) if each in blank] if nodes.within(holder, "tbl") else []
    put_back(holder, place, draft.revisions)
    for paragraph in frame:
        draft.revisions.mark_paragraph_end(paragraph, "del")


def _unlink(field: Field) -> None:
    element = field.element
    if element.getparent() is None:  # it was in the code of another
        return
    if element.tag == W + "sdt":
        nodes.unwrap_control(element)
    elif field.end is None:
        nodes.unwrap(element)
    elif element.tag == W + "bookmarkStart":
        nodes.remove(element)
        nodes.remove(field.end)
    else:
        stop, home = field.end if field.separator is None else field.separator, _home(element)
        between = nodes.between(element, stop)
        code = [each for each in between if each.tag in _CODE or (each.tag == W + "t" and _home(each) is home)]
        for each in dict.fromkeys([*code, stop, field.end]):
            run = nodes.parent_of(each)
            run.remove(each)
            if all(child.tag == W + "rPr" for child in run):
                nodes.remove(run)


def _home(element: Element) -> Element | None:
    return next(element.iterancestors(W + "p"), None)


def _delete_bookmarks(draft: WorkingCopy, names: set[str]) -> None:
    """A bookmark goes with the deletion that it lies in. The properties that hold its code cannot be tracked."""
    marks = nodes.all_within(draft.roots, "bookmarkStart", "bookmarkEnd")
    ids = {mark.get(W + "id") for mark in marks if mark.get(W + "name") in names}
    for mark in marks:
        is_start = mark.tag == W + "bookmarkStart"
        deletion = mark.getnext() if is_start else mark.getprevious()
        if mark.get(W + "id") in ids and deletion is not None and deletion.tag == W + "del":
            deletion.insert(0, mark) if is_start else deletion.append(mark)


def _drop_properties(draft: WorkingCopy, bookmarks: set[str]) -> None:
    for member in draft.parts.package.related("custom-properties", ""):
        for setting in list(draft.parts.root(member).iterchildren("{*}property")):
            if setting.get("name", "").rpartition("_")[0] in bookmarks:
                nodes.remove(setting)


def _as_typed(draft: WorkingCopy, index: int, paragraph: Paragraph) -> Paragraph:
    if paragraph.story == "deleted" or not (paragraph.citations or paragraph.region == "bibliography"):
        return paragraph
    editor = draft.editor(index)
    kept = tuple(each for each in paragraph.citations if any(field.manager for field in editor.fields(*each[:2])))
    is_listed = any(field.is_bibliography for field in editor.fields(0, len(paragraph.text)))
    return paragraph._replace(
        citations=kept, region=paragraph.region if is_listed or paragraph.region == "contents" else ""
    )
