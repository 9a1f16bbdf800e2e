"""How one list is typed. Its plain cases show how to read its doubtful ones."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from docxcite.lists import headings
from docxcite.lists.endings import ends_in_address, is_left_open
from docxcite.lists.entry_signs import (
    ADDRESS,
    LIKELY,
    POSSIBLE,
    Opening,
    ends_as_entry,
    has_date,
    has_imprint,
    head_pattern,
    starts_with_address,
    tail_pattern,
)
from docxcite.lists.lines import KEY, Line
from docxcite.lists.words import leading_phrase
from docxcite.text.spelling import bare
from docxcite.text.years import RECENT_YEAR, is_recent_year

_SAMPLE, _FEW = 400, 40
_TITLE_LENGTH = 40
_LINE_WIDTHS = range(35, 136)
_REMARK = re.compile(r"[A-Z][a-z]+(?: [a-z]+){1,2}: |(?:\[[A-Za-z ]+\] ?){2}")
_YEAR_ALONE = re.compile(rf"{RECENT_YEAR}:?")
_COUNTED = ("bracket", "round", "dot", "bare")


def settle_labels(lines: Sequence[Line]) -> bool:
    """Takes the label from each line where it is only text, such as a page number. True if the list has labels."""
    kinds: dict[str, list[Line]] = {}
    for line in lines:
        if line.label_kind:
            kinds.setdefault(line.label_kind, []).append(line)
    if not kinds:
        return False
    named = sum(1 for line in lines[:_SAMPLE] if not line.label and line.opening >= Opening.NAME)
    real = {kind for kind, labelled in kinds.items() if _is_label(kind, labelled, lines, named)}
    counted = [line for line in lines if line.label_kind in _COUNTED]
    expected, uses = 0, Counter(line.number for line in counted)
    after_open = {line for before, line in pairwise(lines) if line.label and not line.opening and is_left_open(before)}
    for line, following in zip(counted, [*counted[1:], None], strict=False):
        number = line.number or 0
        if line.label_kind in real:
            is_first_or_next = not expected or number in (1, expected) or line.label_kind == "bracket"
            is_followed = following and following.number == number + 1 and following.label_kind == line.label_kind
            is_near = abs(number - expected) < 4 and not (following and following.number == expected)
            is_entry = number < 1000 and (
                line.opening >= Opening.NAME
                or (number > expected and line.likeness >= LIKELY)
                or (uses[number] == 1 and line not in after_open and _is_web_page(line))
            )
            is_moved = uses[number] == 1 and number <= len(counted) and line.likeness >= POSSIBLE
            keep = is_first_or_next or is_followed or is_near or is_entry or is_moved
            if following and following.number == number and line in after_open:
                keep = False  # "children aged 2 to", "3. A study"
        else:  # typed with a slip, such as "12" among "11." and "13."
            keep = number == expected and bool(real) and not (following and following.number == expected)
        if keep and (line.body or line.label_kind == "bracket"):
            expected = number + 1
        elif not line.label_line:
            line.unlabel()
    keys = {line.label for line in kinds.get("tag", ()) if KEY.fullmatch(line.label) and line.likeness >= LIKELY}
    has_keys = "bracket" in real or len(keys) > 1  # they may begin only with the list's second part
    for kind in kinds.keys() - real - set(_COUNTED):
        for line in kinds[kind]:
            if not (line.label_line or (has_keys and KEY.fullmatch(line.label))):
                line.unlabel()
    if real - {"bullet", "dash"}:
        for line in (*kinds.get("bullet", ()), *kinds.get("dash", ())):
            if starts_with_address(line.body):
                line.unlabel()  # an entry's address, as an item under it
    return sum(map(_is_labelled_entry, lines[:_SAMPLE])) > named / 2


def _is_web_page(line: Line) -> bool:
    address = ADDRESS.search(line.body)
    return bool(address and address.start() > _TITLE_LENGTH and line.shape[0].isupper())


def _is_labelled_entry(line: Line) -> bool:
    """Bullets may be only points in the annotations, and numbers only those of subheadings."""
    if line.label_kind == "bullet":
        return line.likeness > 1
    return bool(line.label) and (len(line.body) > 30 or not headings.names_a_part_of_a_list(line.body))


def _is_label(kind: str, labelled: list[Line], lines: Sequence[Line], named: int) -> bool:
    if kind in ("automatic", "bullet", "bracket"):
        return True
    if kind == "word" and len({line.number for line in labelled}) > 1:
        return True
    are_entries = sum(line.opening > 0 and line.likeness >= LIKELY for line in labelled[:_SAMPLE]) > max(2, named)
    if kind in ("dash", "letter") and are_entries:
        return True  # wherever they begin, as in a CV
    if kind in ("section", "letter", "word"):
        return len(labelled) >= max(2, named) and any(line is labelled[0] for line in lines[:3])
    if kind == "tag":  # not "[Online]" or "[Accessed 3 May]" under an entry
        labelled = list({line.label: line for line in reversed(labelled) if len(line.body) > 3}.values())[::-1]
        return len(labelled) > named and any(line in labelled for line in lines[:3])
    if kind == "dash":  # not a dash for the same author
        return len(labelled) > named and any(line is labelled[0] for line in lines[:3])
    numbers = [line.number or 0 for line in labelled if line.body]
    steps = sum(0 < after - before <= 2 for before, after in pairwise(numbers) if not is_recent_year(before))
    if numbers[-1:] == [1]:  # a CV counts down
        steps = max(steps, sum(before - after == 1 for before, after in pairwise(numbers)))
    if labelled[0] is lines[0] and (numbers[:1] == [1] or (kind != "bare" and len(labelled) > named)):
        return True
    opens_names = sum(line.opening >= Opening.NAME and (line.number or 0) < 1000 for line in labelled[:_SAMPLE])
    return (steps >= 2 and steps * 3 >= len(numbers)) or (kind != "bare" and opens_names * 2 > len(labelled[:_SAMPLE]))


class Habits:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.labelled = settle_labels(lines)
        sample = [line for line in lines[:_SAMPLE] if not line.is_prose] or list(lines[:1])
        starts = [line for line in sample if (line.label if self.labelled else line.opening >= Opening.NAME)]
        if len(starts) * 4 < len(sample) and not self.labelled:
            starts = [line for line in sample if line.opening] or sample[:1]
        tails = [line for line in sample if not line.label and not line.opening and not line.body[:1].isupper()]
        end = (
            starts[-1].index if len(starts) > 1 else sample[-1].index
        )  # what follows the list shows none of its habits
        tails = [line for line in tails if line.shape[:1] not in "\"'¤" and line.index <= end]
        lengths = sorted(len(line.text) for line in sample if " " in line.text) or [0]
        self.width = lengths[len(lengths) * 9 // 10]
        broken = sum(_is_cut_off(line) and len(line.text) > self.width * 0.7 for line in sample)
        whole = sum(line.likeness >= LIKELY and (line.opening > 0 or bool(line.label)) for line in sample)
        runs_over = bool(tails) or len(sample) < 4 or broken * 2 > len(sample) or any(map(is_left_open, sample))
        is_ragged = broken * 4 >= len(sample) and max(whole, len(starts)) < len(sample) * 0.8
        self.wrapped = self.width in _LINE_WIDTHS and is_ragged and runs_over
        """Its lines were broken at a fixed width."""
        self.whole = not self.wrapped and len(tails) * 8 <= len(sample)
        """Nearly every line is an entry."""
        self.loose = (
            not self.wrapped and not self.labelled and sum(line.opening > 0 for line in sample) * 5 < len(sample)
        )
        """Its entries are bare titles or addresses, so lines are all there is to go by."""
        pairs = list(pairwise(lines[:_SAMPLE]))
        remarks = sum(line.is_prose and not before.is_prose for before, line in pairs)
        comments = 0 if self.wrapped else sum(is_comment_on(before, line) for before, line in pairs)
        likely = sum(line.likeness >= LIKELY for line in sample)
        self.commented = comments > 1 and comments >= len(starts) * 0.6
        """Most of its entries are whole in one line, and the next has no sign of being part of a reference."""
        self.annotated = self.commented or (
            remarks * 4 >= max(len(starts), likely) and (remarks > 1 or len(starts) < 4)
        )
        """Sentences follow many of its entries."""
        self.dated = _mostly([line.opening == Opening.NAME_AND_DATE for line in starts])
        """The date follows the authors."""
        self.spaced = _mostly([line.gap > 0 for line in starts[1:]]) and not _mostly([line.gap > 0 for line in tails])
        """Blank lines are between entries, and not within them."""
        self.paragraphed = _mostly([not line.soft for line in starts])
        """Entries start paragraphs, and do not follow line breaks."""
        self.indent = Counter(line.indent for line in starts or sample).most_common(1)[0][0]
        self.aligned = _mostly([self.is_at_margin(line) for line in starts])
        indented = [
            line
            for line in sample
            if line.indent > self.indent + 150 and line.index <= end and line.opening < Opening.NAME
        ]
        self.hangs = self.aligned and _mostly([not self.is_at_margin(line) for line in {*tails, *indented}])
        """An entry's later lines have another indent than its first."""
        keys = [key for line in starts if (key := sort_key(line))]
        self.sorted = len(keys) > 3 and _mostly([before <= after for before, after in pairwise(keys)])
        self.may_be_sorted = self.sorted or len(keys) <= 3
        self._lines, self._sample = lines, sample
        self._unfinished = sum(map(is_left_open, sample[:_FEW])) + sum(line in tails for line in sample[:_FEW])

    @property
    def kind(self) -> str:
        if self.wrapped or self.loose:
            return "wrapped" if self.wrapped else "loose"
        return "broken" if not self.whole else "whole" if self._unfinished else "tidy"

    def share_of_start(self, line: Line) -> float:
        """How many of the other lines start as this one does."""
        return max(0, self._heads[head_pattern(line.shape)[:3]] - 1) / min(_FEW, len(self._sample))

    def share_of_end(self, line: Line) -> float:
        return max(0, self._tails[tail_pattern(line.shape)[-2:]] - 1) / min(_FEW, len(self._sample))

    @cached_property
    def breaks_within(self) -> bool:
        """It has a paragraph for each entry, so a line break falls within one."""
        lines = self._lines[:_SAMPLE]
        paragraphs = sum(not line.soft for line in lines)
        return self.paragraphed and paragraphs > 2 and len(lines) < paragraphs * 3

    @cached_property
    def stanzas(self) -> bool:
        """Blank lines part it into groups of several lines, with one date in each."""
        groups: list[list[Line]] = []
        for line in self._lines[:_SAMPLE]:
            if line.gap or not groups:
                groups.append([])
            groups[-1].append(line)
        dates = (sum(has_date(line.shape) for line in group) for group in groups)
        is_regular = len(groups) > 2 and all(len(group) > 1 for group in groups) and all(count == 1 for count in dates)
        return (
            is_regular
            and len(self._sample) == len(self._lines)
            and all(line.opening < Opening.NAME_AND_DATE for group in groups for line in group[1:])
        )

    @cached_property
    def sections(self) -> list[Line]:
        """Subheadings that are lettered in order. One alone could be an author: "B. Lee"."""
        ranked = [(line, ranks) for line in self._lines if (ranks := headings.section_rank(line.text))]
        steps = [any(rank + 1 in after for rank in before) for (_, before), (_, after) in pairwise(ranked)]
        return [line for line, _ in ranked] if steps and all(steps) and len(ranked) < len(self._lines) * 0.6 else []

    @cached_property
    def years(self) -> list[Line]:
        """Years that head the works of each, as in a CV. Those that end broken entries come in no order."""
        lines = self._lines
        found = [line for line, after in pairwise(lines) if _YEAR_ALONE.fullmatch(line.text) and not after.is_prose]
        steps = {(after.text > before.text) - (after.text < before.text) for before, after in pairwise(found)}
        is_cut = any(is_left_open(before) for before, line in pairwise(lines) if line in found)
        return found if steps in ({1}, {-1}) and not (is_cut or self.wrapped) else []

    @cached_property
    def stops(self) -> bool:
        """Its entries end with a full stop or an address."""
        pairs = pairwise(self._sample[:_FEW])
        return _mostly(
            [last.shape[-1:] == "." or ends_in_address(last) for last, line in pairs if line.opening >= Opening.NAME]
        )

    @cached_property
    def addresses_below(self) -> bool:
        """An address on a line of its own comes after a line that has none, again and again."""
        pairs = pairwise(self._sample[:_FEW])
        apart = [not ADDRESS.search(before.text) for before, line in pairs if starts_with_address(line.body)]
        return len(apart) > 1 and _mostly(apart)

    @cached_property
    def _heads(self) -> Counter[str]:
        return Counter(head_pattern(line.shape)[:3] for line in self._sample[:_FEW])

    @cached_property
    def _tails(self) -> Counter[str]:
        return Counter(tail_pattern(line.shape)[-2:] for line in self._sample[:_FEW])

    def is_at_margin(self, line: Line) -> bool:
        return abs(line.indent - self.indent) < 150


def is_comment_on(entry: Line, line: Line) -> bool:
    if line.likeness >= LIKELY or line.label or line.opening or entry.likeness < LIKELY or not entry.opening:
        return False
    is_phrase = line.shape[:1].isupper() and sum(word.islower() for word in line.body.split(maxsplit=20)) > 2
    is_phrase = is_phrase or is_tagged_remark(line)
    return is_phrase and ends_as_entry(entry.shape) and not (has_imprint(line.shape) or is_left_open(entry))


def is_tagged_remark(line: Line) -> bool:
    """ "Impact factor: 4.2", or "[PDF] [Code]"."""
    if not _REMARK.match(line.shape) or has_imprint(line.shape):
        return False
    return not leading_phrase(line.body, "cannot_start", "in", "accessed", "available")


def _is_cut_off(line: Line) -> bool:
    return line.text[-1] not in ".。" and not ends_in_address(line)


def sort_key(line: Line) -> str:
    return bare(line.body[:12])[:3] if line.body[:1] not in "-–—_" else ""


def _mostly(facts: list[bool]) -> bool:
    return bool(facts) and sum(facts) >= len(facts) * 0.75
