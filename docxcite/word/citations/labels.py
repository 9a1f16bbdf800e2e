"""Reading the numbers or labels of one citation, and finding their entries."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from docxcite.lists.composites import letter_of
from docxcite.model import Reference
from docxcite.word.citations.dates import MARKED_LOCATOR, PAGES, Locator, read_locator
from docxcite.word.citations.model import CitedWork, Problem
from docxcite.word.citations.prose import Passage, Prose
from docxcite.word.citations.vocabulary import LABELS, PLAIN_AND_PATTERN, SIGNALS, phrases
from docxcite.word.citations.words import cut

RANGE_WORD = r"\s(?:to|through)\s"
DASH = r"\s?[-–—‑‒−~～]{1,2}\s?"
_PART = r"[a-z](?:(?:,\s?|[-–])[a-z](?![\w.]))*"
_NUMBERS = re.compile(rf"\s*(?P<first>\d{{1,4}})(?:{DASH}(?P<last>\d{{1,4}}))?(?P<part>{_PART})?(?![\w%]|\.\d)")
# A figure that a label, a sign or a unit explains is matched only to be skipped: "Fig. 3", "n = 3", "3.5", "3%".
_LOOSE_NUMBERS = re.compile(
    rf"""(?:{phrases(LABELS | {"p", "pp"})}\.?|[=<>≤≥±×/−+])\s*\(?[\d.–-]+  |  \d+(?:\.\d+|\s?%)
       | (?<=\d,\s)(?!Ref|See|Cf)[A-Z][a-z]{{1,4}}\.\s?\d[\d.–-]*  # [3, Thm. 4]
       | (?<![\w.-])(?P<first>\d{{1,3}})(?:{DASH}(?P<last>\d{{1,3}}))?(?:(?=ff\b)|(?![\w%]|\.\d))""",
    re.VERBOSE,
)
_SEPARATOR = re.compile(rf"\s*(?:[,;，；、،]\s*(?:{PLAIN_AND_PATTERN}\s|&)?|{PLAIN_AND_PATTERN}\s|&|(?<=\s)(?=\d))")
_COLON_PAGES = re.compile(rf"\s?:\s?({PAGES})(?=\s*(?:;|$))")
_BRACKETED_PAGES = re.compile(r"\s?\(pp?\.?\s?([^()]{1,30})\)")
_PREFIX = re.compile(r"[^\d;()\[\]=<>]{0,30}")
_REMARK = re.compile(r",\s+[^\W\d_][^\d;]{2,40}|[\s,]*")
_TAG = re.compile(r"[^,;]+")
_TAG_SHAPE = re.compile(r"[^\W\d_]{2,12}[+-]?\d{1,4}[a-z]?")
_MAX_RANGE = 100


def label_of(reference: Reference) -> str:
    """Its number or tag in the list, without brackets and stops. A bullet is no label."""
    label = reference.entry.label.strip(" \t.()[]（）［］【】、．:") if reference.entry else ""
    if label.isdecimal():
        return str(int(label[:9]))
    return label if len(label) > 1 and label[0].isalnum() else ""


class Labels:
    def __init__(self, prose: Prose, references: Sequence[Reference]) -> None:
        self._prose = prose
        self._entries: dict[str, list[Reference]] = defaultdict(list)
        for reference in references:
            # A footnote's number is never typed as a citation. An endnote's is, to cite the note again.
            if (label := label_of(reference)) and prose.story_of(reference) != "footnote":
                self._entries[_key(label)].append(reference)
        self.highest = max((int(label) for label in self._entries if label.isdecimal()), default=0)
        self.has_tags = any(not label.isdecimal() for label in self._entries)

    def numbers(self, passage: Passage, start: int, end: int, text: str = "") -> tuple[CitedWork, ...]:
        """The items between two offsets, or none if anything else stands there."""
        text = (text or passage.text)[:end]
        items: list[CitedWork] = []
        at = start
        while (prefix := _prefix(text, at)) is not None and (found := _NUMBERS.match(text, at + len(prefix))):
            numbers = expand(found["first"], found["last"], from_zero="0" in self._entries)
            if not numbers:
                break
            at, locator, kind = _locator(text, found.end())
            span = passage, found.start("first"), at
            cited = [item for number in numbers[:-1] for item in self.items(*span, str(number))]
            cited += self.items(*span, str(numbers[-1]), found["part"] or "")
            cited[0] = replace(cited[0], prefix=prefix.lstrip())
            sure = cited[-1].sure and not self._may_hold_entry(locator)
            items += [*cited[:-1], replace(cited[-1], locator=locator, locator_kind=kind, sure=sure)]
            if _REMARK.fullmatch(text, at):
                return (*items[:-1], replace(items[-1], suffix=text[at:].rstrip(", ")))
            if not (separator := _SEPARATOR.match(text, at)):
                break
            at = separator.end()
        return ()

    def loose(self, passage: Passage, start: int, end: int) -> tuple[CitedWork, ...]:
        """The entries' numbers among words that `numbers` cannot read: the 3 of [see the proof in 3]."""
        found = [each for each in _LOOSE_NUMBERS.finditer(passage.text[start:end]) if each["first"]]
        return tuple(
            item
            for each in found
            for number in expand(each["first"], each["last"])
            for item in self.items(passage, start + each.start(), start + each.end(), str(number))
            if item.reference
        )

    def _may_hold_entry(self, pages: str) -> bool:
        """In [1, pp. 3-7, 12], the 12 is a page in some styles and an entry in others."""
        return any(number in self._entries for number in re.findall(r",\s?(\d+)", pages))

    def tags(self, passage: Passage, start: int, end: int) -> tuple[CitedWork, ...]:
        """Such as Lee20. One that no entry has counts only in square brackets."""
        items: list[CitedWork] = []
        text, at = passage.text[:end], start
        while found := _TAG.search(text, at):
            label = found[0].strip()
            prefix = label[: label.rfind(" ") + 1] if _key(label) not in self._entries else ""
            label = label.removeprefix(prefix)
            known = _key(label) in self._entries and not label.isdecimal()
            shaped = text[start - 1] == "[" and _TAG_SHAPE.fullmatch(label) and not passage.is_code
            if not (known or shaped) or any(word.key not in SIGNALS for word in cut(prefix)):
                return ()
            at, locator, kind = read_locator(text, found.end())
            item = self.items(passage, text.rindex(label, 0, found.end()), at, label)[0]
            item = item if known else self._nearest_tag(item)
            items.append(replace(item, locator=locator, locator_kind=kind, prefix=prefix))
        return tuple(items)

    def items(self, passage: Passage, start: int, end: int, label: str, part: str = "") -> list[CitedWork]:
        """One, unless the number stands for several works: "[2] a) Holt; b) Abara" is cited as [2], [2a] or [2a,b]."""
        entries = self._entries.get(_key(label), [])
        if entries and len(self._prose.list_ends) > 1:
            own = self._prose.own_list(passage.index, set(map(list_of, entries)))
            entries = [entry for entry in entries if list_of(entry) == own]
            if label.isdecimal() and self._is_another_chapters(passage, own):
                entries = []
        lettered = {letter_of(entry.entry): entry for entry in entries if entry.entry}
        if len(lettered) == len(entries) > 1 and "" not in lettered:
            cited = [lettered.get(letter) for letter in _letters(part) or lettered]
            return [
                CitedWork(start, end, entry, bool(entry), None if entry else Problem.MISSING, label=label, part=part)
                for entry in cited
            ]
        if not entries:
            return [CitedWork(start, end, label=label, part=part, problem=Problem.MISSING)]
        problem = Problem.AMBIGUOUS if entries[1:] else None
        return [CitedWork(start, end, entries[0], not problem, problem, tuple(entries[1:]), label=label, part=part)]

    def _is_another_chapters(self, passage: Passage, list_number: int) -> bool:
        """A list that starts again from 1 serves only the text before it."""
        restarting = set(map(list_of, self._entries.get("1", ())))
        return list_number in restarting and self._prose.own_list(passage.index, restarting) != list_number

    def _nearest_tag(self, item: CitedWork) -> CitedWork:
        from rapidfuzz.distance import OSA

        near = [tag for tag in self._entries if OSA.distance(tag, _key(item.label)) == 1]
        return replace(item, reference=self._entries[near[0]][0], problem=Problem.SPELLING) if len(near) == 1 else item


def expand(first: str, last: str | None, *, from_zero: bool = False) -> range:
    """Empty unless it can be a range of entries. "112-5" means 112 to 115."""
    low = int(first)
    high = int(first[: -len(last)] + last) if last and len(last) < len(first) else int(last or first)
    return (
        range(low, high + 1)
        if (int(first[0]) or (from_zero and first == "0")) and high - low <= _MAX_RANGE
        else range(0)
    )


def _letters(part: str) -> list[str]:
    """ "a-c,e" is a, b, c and e."""
    ranges = re.findall(r"([a-z])(?:[-–]([a-z]))?", part)
    return [chr(code) for first, last in ranges for code in range(ord(first), ord(last or first) + 1)]


def _key(label: str) -> str:
    return "".join(label.split()).casefold()


def list_of(reference: Reference) -> int:
    return reference.entry.list_number if reference.entry else 0


def _prefix(text: str, at: int) -> str | None:
    """Such as "see ". None if other words stand before the next number."""
    prefix = found[0] if (found := _PREFIX.match(text, at)) else ""
    if not prefix.strip():
        return prefix
    keys = [word.key for word in cut(prefix)]
    signals = len("".join(keys)) > 1 and {*keys} <= SIGNALS | {"ref", "refs"} and prefix.rstrip()[-1] not in "+−∼~*/"
    return prefix if signals and not MARKED_LOCATOR.match(text, at) else None


def _locator(text: str, at: int) -> Locator:
    """A number after a comma is the next work, so pages need a marker or a colon."""
    if MARKED_LOCATOR.match(text, at):
        return read_locator(text, at)
    found = _COLON_PAGES.match(text, at) or _BRACKETED_PAGES.match(text, at)
    return Locator(found.end(), found[1], "page") if found else Locator(at)
