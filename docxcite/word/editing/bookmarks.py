"""Bookmarks in text that a tracked change shows twice.

A bookmark can stand in one place only, and goes when its text goes. So the deleted text keeps the bookmark, and the
inserted text gets a twin under a new name: "ref1" and "ref1_2".
"""

import itertools
from collections import Counter
from collections.abc import Sequence

from docxcite.files.safe_xml import Element
from docxcite.read.ooxml import W
from docxcite.word.editing import nodes
from docxcite.word.editing.revisions import Revisions

_ID, _NAME = W + "id", W + "name"
_LONGEST_STEM = 36  # Word allows 40 characters
_WORDS_SCRATCH = ("_GoBack", "_Hlk")


class Bookmarks:
    def __init__(self, roots: Sequence[Element], revisions: Revisions) -> None:
        self._revisions = revisions
        self._taken = {mark.get(_NAME, "").lower() for mark in nodes.all_within(roots, "bookmarkStart")}
        self.renamed: dict[str, str] = {}
        """Each twin's name by the first name, in lower case since Word ignores case."""
        self._twins: set[str] = set()

    def separate(self, old: Sequence[Element], new: Sequence[Element]) -> None:
        """`old` is a copy of `new`, and stays behind. A bookmark that marks more than this text stays with it."""
        marks = nodes.all_within(new, "bookmarkStart", "bookmarkEnd")
        ends = Counter(mark.get(_ID, "") for mark in marks)
        ids: dict[str, str] = {}
        for mark in nodes.all_within(new, "bookmarkStart"):
            own, name = mark.get(_ID, ""), mark.get(_NAME, "")
            if own in self._twins:  # it is moved a second time
                ids[own] = own
            elif ends[own] > 1 and not name.startswith(_WORDS_SCRATCH):
                ids[own] = self._revisions.new_id()
                mark.set(_NAME, self._twin_name(name))
        for mark in nodes.all_within(old, "bookmarkStart", "bookmarkEnd"):
            if mark.get(_ID) in self._twins:
                nodes.remove(mark)
        for mark in marks:
            mark.set(_ID, ids[own]) if (own := mark.get(_ID, "")) in ids else nodes.remove(mark)
        self._twins.update(ids.values())

    def _twin_name(self, name: str) -> str:
        names = (f"{name[:_LONGEST_STEM]}_{number}" for number in itertools.count(2))
        self.renamed[name.lower()] = twin = next(each for each in names if each.lower() not in self._taken)
        self._taken.add(twin.lower())
        return twin
