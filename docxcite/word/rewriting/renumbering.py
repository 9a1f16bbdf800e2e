"""New numbers in a citation that otherwise stays as it was typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from docxcite.word.citations import CitedWork
from docxcite.word.citations.labels import DASH, RANGE_WORD
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import ReplaceText
from docxcite.word.rewriting.labels import REMOVED, Labels

# 3, 3-5, 3 to 5, 3]-[5 or 3] to [5
_NUMBERS = re.compile(rf"\d+(?:(?P<dash>(?P<close>[\])]?)(?:{DASH}|{RANGE_WORD})(?P<open>[\[(]?))\d+)?")
_SHORTEST_RANGE = 3


def renumbered(cited: Cited, labels: Labels) -> list[ReplaceText] | None:
    """None if one of its works has no number in the copy."""
    items, text = cited.citation.items, cited.paragraph.text
    new = [_number(item, labels) for item in items]
    if not all(new):
        return None
    if new == [item.label for item in items]:
        return []
    if not (groups := _groups(cited, new)):
        return None
    ranged = next((group.typed for group in groups if group.typed.groupdict().get("dash")), None)
    gaps = [text[first.end : second.typed.start()] for first, second in pairwise(groups)]
    comma = gaps[0] if gaps and not any(map(str.isalpha, gaps[0])) else _comma(cited, ranged)
    dash = ranged["dash"] if ranged else ""
    is_plain = all(group.typed.end() >= group.end for group in groups) and not cited.has_link()
    if is_plain and not any(letter.isalpha() for gap in gaps for letter in gap):
        is_rising = _in_order([item.label for item in items]) == [item.label for item in items]
        numbers = _written(_in_order(new) if is_rising else new, comma, dash)
        return [cited.edit(groups[0].typed.start(), groups[-1].typed.end(), numbers)]
    written = ((group.typed, _written(group.numbers, comma, dash)) for group in groups)
    return [cited.edit(*typed.span(), numbers) for typed, numbers in written if numbers != typed[0]]


@dataclass(slots=True)
class _Group:
    """A typed number or range, with the new numbers of the works that it stands for."""

    typed: re.Match[str]
    end: int
    """After its letter or pages."""
    numbers: list[str]


def _groups(cited: Cited, new: Sequence[str]) -> list[_Group]:
    groups: list[_Group] = []
    for item, number in zip(cited.citation.items, new, strict=True):
        if groups and item.start < groups[-1].typed.end():
            groups[-1].end = max(groups[-1].end, item.end)
            groups[-1].numbers.append(number)
        elif typed := _typed(item).match(cited.paragraph.text, item.start, cited.citation.end):
            groups.append(_Group(typed, item.end, [number]))
        else:
            return []
    return groups


def _typed(item: CitedWork) -> re.Pattern[str]:
    return _NUMBERS if item.label.isdecimal() else re.compile(re.escape(item.label))


def _number(item: CitedWork, labels: Labels) -> str:
    """A number that no entry has stays as it is."""
    if not item.reference:
        return item.label
    return labels.after[item.reference.id].number if item.reference.id in labels.after else REMOVED


def _comma(cited: Cited, ranged: re.Match[str] | None) -> str:
    if ranged and ranged["close"]:
        return f"{ranged['close']}, {ranged['open']}"
    return "," if cited.text.superscript else ", "


def _in_order(numbers: Sequence[str]) -> list[str]:
    """Tags stay in their order, after the numbers."""
    return sorted(numbers, key=lambda number: (not number.isdecimal(), int(number) if number.isdecimal() else 0))


def _written(numbers: Sequence[str], comma: str, dash: str) -> str:
    """With ranges only where the author typed one."""
    runs: list[list[str]] = []
    for number in dict.fromkeys(numbers):
        last = runs[-1][-1] if runs else ""
        if dash and number.isdecimal() and last.isdecimal() and int(number) == int(last) + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return comma.join(f"{run[0]}{dash}{run[-1]}" if len(run) >= _SHORTEST_RANGE else comma.join(run) for run in runs)
