"""The mark that ends a section, cell, note or document can be neither inserted nor deleted.

So the change goes to the mark of the nearest paragraph above that outlives it, whose text then ends with the last mark.
"""

from docxcite.files.safe_xml import Element
from docxcite.files.xml_text import local_name
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import Revisions, layout_of

_BLOCKS = (W + "p", W + "tbl", W + "sdt")


def keep_last_marks(root: Element, revisions: Revisions) -> bool:
    """Returns whether any change was passed on."""
    is_passed_on = False
    changes = [each for each in nodes.within(root, "ins", "del") if nodes.parent_of(each).tag == W + "rPr"]
    for mark in filter(revisions.is_ours, changes):
        last, change = next(mark.iterancestors(W + "p")), local_name(mark)
        if not _is_last(last, change):
            continue
        if (above := _survivor(last, change, revisions)) is not None:
            nodes.remove(mark)
            (_delete_above if change == "del" else _insert_above)(above, last, revisions)
            is_passed_on = True
        elif change == "del" and _is_needed(last):
            nodes.remove(mark)
    return is_passed_on


def _ends_section(paragraph: Element) -> bool:
    return paragraph.find(f"{W}pPr/{W}sectPr") is not None


def _is_last(paragraph: Element, change: str) -> bool:
    """Whether no paragraph follows that it could run on into. One that comes or goes with its row is no concern."""
    if any(row.find(f"{W}trPr/{W}{change}") is not None for row in paragraph.iterancestors(W + "tr")):
        return False
    following = next(paragraph.itersiblings(*_BLOCKS), None)
    if following is None or _ends_section(paragraph):
        return True
    return following.tag == W + "tbl" and following.find(f"{W}tr/{W}trPr/{W}{change}") is None


def _is_needed(paragraph: Element) -> bool:
    """The last paragraph of a content control is not, if there is more behind the control."""
    for level in (paragraph, *paragraph.iterancestors(W + "sdt", W + "tc", W + "txbxContent")):
        if level.tag not in _BLOCKS:
            break
        if (following := next(level.itersiblings(*_BLOCKS), None)) is not None:
            return _ends_section(paragraph) or following.tag == W + "tbl"
    return True


def _survivor(last: Element, change: str, revisions: Revisions) -> Element | None:
    for above in last.itersiblings(*_BLOCKS, preceding=True):
        if above.tag != W + "p" or _ends_section(above):
            return None
        if above.find(f"{W}pPr/{W}rPr/{W}del") is None if change == "del" else revisions.our_mark(above, "ins") is None:
            return above
    return None


def _delete_above(above: Element, last: Element, revisions: Revisions) -> None:
    revisions.mark_paragraph_end(above, "del")
    revisions.copy_layout(above, last)


def _insert_above(above: Element, last: Element, revisions: Revisions) -> None:
    """The last mark becomes the one that `above` had, with its history, and `above` gets an inserted one."""
    own, theirs = nodes.ensure(last, "pPr"), nodes.ensure(above, "pPr")
    wanted = nodes.make("p", nodes.make("pPr", *layout_of(last)))
    nodes.drop(own, "rPr", "pPrChange")
    own[0:0] = list(map(nodes.clone, layout_of(above)))
    for setting in list(theirs.iterchildren(W + "rPr", W + "pPrChange")):
        own.append(setting) if setting.tag == W + "pPrChange" else nodes.put(own, revisions.clone(setting))
    nodes.drop(nodes.ensure(theirs, "rPr"), "ins", "rPrChange")
    nodes.drop(nodes.ensure(own, "rPr"), "del")
    revisions.copy_layout(wanted, last)
    revisions.mark_paragraph_end(above, "ins")
