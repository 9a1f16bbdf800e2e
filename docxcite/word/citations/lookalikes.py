"""Numbers that look like citations: indexes, intervals, steps, equation numbers, powers and typed footnote marks."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from docxcite.text.spelling import fold
from docxcite.text.years import RECENT_YEAR
from docxcite.word.citations.model import Citation, Lookalike
from docxcite.word.citations.prose import BLANK, Passage
from docxcite.word.citations.vocabulary import (
    BEFORE_VALUES,
    BRACKET_NUMBERED,
    NUMBER_WORDS,
    PLAIN_AND_PATTERN,
    REPORTING,
)

_LAST_WORD = re.compile(r"([^\W\d_]+)\.?\s*$")
_OPERATOR = re.compile(r"(?:[=∈∉⊂⊆×<>≤≥±]|(?<![\w)+*])[*+])\s*$")
_VARIABLE = re.compile(r"(?<![\w'’.-])(?:[A-Za-zα-ω]|\w+_\w+|[a-z]+[A-Z]\w*)$")
_FUNCTION = re.compile(r"\b(?:ln|log|exp|sin|cos|sqrt)\s?$")
_LETTERED = re.compile(r"(?i:vitamin|hepatitis|influenza|type|group) [A-Z]$")
_ELEMENT = re.compile(r"(?<![\w.])(?:[A-Z]|Sr|Cs|Co|Ra|Pu|Pb|Fe|Ca|Cl|Zn)$")
_INTERVAL = re.compile(
    r"""(?:\b(?:intervals?|(?:the|a)\sranges?|(?:range|scale|size|shape)\s(?:of|is)|vector|CI|IQR|intervall|bereich
        |intervalo|rango|интервал\w*|диапазон\w*|отрез\w+)(?:\s(?:of|is|de|von))?|区间|范围)[\s:,]*$""",
    re.VERBOSE | re.IGNORECASE,
)
_EXTENT = re.compile(r"(?i)\b(?:ranges?|scale|array|matrix|shape|size|between)[\s:,]*$")
_UNIT_AFTER = re.compile(r"\s?(?:[%°]|(?:[kcmµμn]m|[kmµμ]g|m[Lls]|[kMG]?Hz|dB|degrees|pixels|px)\b)")
_MEASURE = re.compile(rf"(?<![\w.-])(?!{RECENT_YEAR}\b)\d[\d.,]*\s?%?\s*$")
_NAME_WITH_FIGURES = re.compile(rf"(?:\b{RECENT_YEAR}|[^\W\d_]{{2}}-?\d+|\b[A-Z]-?\d\d+|\d\.\d+\.\d+)$")
_MODEL_NAME = re.compile(r"\b[A-Z]+\d+-?\d?[A-Z]+$")  # M06L, which is no L squared
_EQUATIONS = re.compile(r"(?i:\beq(?:uations?|n?s?\.?)|formul\w+)\s*\(\d+\)(?:\s*(?:,|and|to|[-–])\s*(?:\(\d+\))?)+$")
_OPENS_A_STEP = re.compile(rf"(?:^|[:;,，：；、。]|\b(?:{PLAIN_AND_PATTERN}|or|oder))\s*$")
_STEP = re.compile(r"[(（](\d\d?)[)）]\s*[\w\"“]")
_RATIO_OR_POWER = re.compile(r"\d:\d|\b10[−–-]\d\b|\d\sand\s\d")
_BASE = re.compile(
    r"""(?:(?<![^\W\d_])(?:[kcmdµμn]?m|ft|mi|yd|sec|ms|ha|kg|rad|[кcсм]?м|sin|cos|tan|log|[Cc]hi|eta|ηp|[^\W\d_])
        |\d\s?in|/\s?(?:height|\w{1,3})               # weight/height
        |[(\[](?:\w\w?|[^()]*[+−/=*].*|[\d., ]+)[)\]]  # (a + b) and [0, 1]
        |[\d+-].\))$""",
    re.VERBOSE,
)
_LAST_WORDS = re.compile(r"(?:([^\W\d_]+)\s+)?([^\W\d_]+)\s+$")
_ENDS_LINE = re.compile(r"[ \t.]*\Z")
_AFFILIATION_REACH = 12


class Odds(IntEnum):
    """That some numbers are a citation, to judge by what stands around them."""

    NONE = auto()
    POOR = auto()
    """Passed over, unless other evidence speaks for it."""
    FAIR = auto()
    """Counted as citing, but not sure without other evidence."""
    GOOD = auto()


class Verdict(NamedTuple):
    odds: Odds
    lookalike: Lookalike | None = None

    @property
    def needs_the_author(self) -> bool:
        """No evidence from elsewhere makes these sure: to renumber one would change what the text says."""
        return self.lookalike in (Lookalike.INTERVAL, Lookalike.SIZE, Lookalike.EQUATION, Lookalike.CODE)


CITATION = Verdict(Odds.GOOD)


def _before(passage: Passage, citation: Citation) -> str:
    return passage.text[max(0, citation.start - 40) : citation.start]


def _is_raised(passage: Passage, citation: Citation) -> bool:
    raised = passage.paragraph.text.superscript
    at = bisect_right(raised, citation.start + 1, key=lambda span: span[0])
    return bool(at) and citation.start + 1 < raised[at - 1][1]


def in_square_brackets(passage: Passage, citation: Citation) -> Verdict:
    """Against x[1], a range [1, 5], or a median with its quartiles."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 12]
    if _is_raised(passage, citation):
        return CITATION
    if is_equation_number(passage, citation):
        return Verdict(Odds.NONE, Lookalike.EQUATION)
    if _OPERATOR.search(before) or after.lstrip()[:1] in ("=", "×"):
        is_value = len(citation.items) > 1 or passage.is_code or not before.endswith(" ")  # but "Source = [4]"
        lookalike = Lookalike.INTERVAL if len(citation.items) == 2 else Lookalike.CODE
        return Verdict(Odds.NONE if is_value else Odds.POOR, lookalike)
    if passage.is_code:
        is_in_words = _LAST_WORDS.search(before)  # a comment in a program may cite
        return Verdict(Odds.NONE if passage.is_surely_code and not is_in_words else Odds.POOR, Lookalike.CODE)
    if _VARIABLE.search(before) and not _LETTERED.search(before):
        return Verdict(Odds.POOR, Lookalike.CODE)
    if before.endswith("\t") and before.strip() and _ENDS_LINE.match(passage.text, citation.end):
        return Verdict(Odds.FAIR, Lookalike.NUMBER)  # in the margin: a formula's number, or an older edition's page
    return _as_values(passage, citation, before, after)


def _as_values(passage: Passage, citation: Citation, before: str, after: str) -> Verdict:
    inside = passage.text[citation.start + 1 : citation.end - 1]
    numbers = [int(number) for number in re.findall(r"\d+", inside)]
    if len(numbers) < 2 or (len(numbers) > 2 and re.search(r"[^\d\s,;]", inside)):
        return CITATION
    is_pair = len(numbers) == 2
    lookalike = Lookalike.INTERVAL if is_pair and numbers[0] < numbers[1] else Lookalike.SIZE
    measured = _MEASURE.search(before) and (passage.paragraph.cell or not citation.sure)
    if is_pair and (measured or _INTERVAL.search(before) or _UNIT_AFTER.match(after)):
        return Verdict(Odds.POOR, lookalike)
    repeats = len(set(numbers)) == 1 and not citation.items[0].locator
    is_announced = _EXTENT.search(before) or _INTERVAL.search(before) or _announces_values(before)
    return Verdict(Odds.FAIR, lookalike) if repeats or (is_announced and not re.search("[a-z]", inside)) else CITATION


def _announces_values(before: str) -> bool:
    """ "lies in" and "scaled to" do. "shown in", "according to" and an opening "In" do not."""
    found = _LAST_WORDS.search(before)
    return bool(found and found[1] and fold(found[2]) in BEFORE_VALUES and fold(found[1]) not in REPORTING)


def in_round_brackets(passage: Passage, citation: Citation) -> Verdict:
    """Against "(1) first, (2) second", "Eq. (3)", "five (5)", "12 (40)" and "F(1, 51)"."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 3]
    verdict = in_square_brackets(passage, citation)
    if verdict.odds <= Odds.POOR or _is_raised(passage, citation):
        return verdict
    if _FUNCTION.search(before):
        return Verdict(Odds.NONE, Lookalike.CODE)
    labels = [item.label for item in citation.items]
    if not before.strip():
        opens_line = after.strip() and not passage.paragraph.cell and len(labels) == 1
        return Verdict(Odds.POOR, Lookalike.STEP if opens_line else Lookalike.NUMBER)
    if before[-1].isdigit():
        return Verdict(Odds.POOR, Lookalike.COUNT)
    if _EQUATIONS.search(before) or _last_word(before) in BRACKET_NUMBERED:
        is_list = len(labels) > 1 and not _EQUATIONS.search(before)
        return Verdict(Odds.FAIR if is_list else Odds.POOR, Lookalike.EQUATION)
    if len(labels) == 1 and citation.items[0].part:  # compound (1a)
        return Verdict(Odds.POOR, Lookalike.EQUATION)
    if len(labels) == 1 and (counted := _what_it_counts(passage, citation, int(labels[0]))):
        return Verdict(Odds.POOR, counted)
    if _MEASURE.search(before):  # in "40% (12)", the 12 may be a count
        cites = not passage.paragraph.cell and citation.sure and (after[:1] == "." or len(labels) > 2)
        return Verdict(Odds.FAIR if cites else Odds.POOR, verdict.lookalike or Lookalike.COUNT)
    ends_cell = passage.paragraph.cell and not after.strip() and len(labels) == 1
    distinct = {(item.label, item.reference and item.reference.id) for item in citation.items}
    odd = len(distinct) < len(labels) or _RATIO_OR_POWER.search(passage.text, citation.start, citation.end)
    return Verdict(Odds.FAIR, verdict.lookalike or Lookalike.COUNT) if odd or ends_cell else verdict


def _last_word(text: str) -> str:
    return fold(found[1]) if (found := _LAST_WORD.search(text)) else ""


def _what_it_counts(passage: Passage, citation: Citation, number: int) -> Lookalike | None:
    before = _before(passage, citation)
    word = _last_word(before)
    if NUMBER_WORDS.get(word) in (number, number % 10):
        return Lookalike.COUNT
    if word[-1:] == "式" or before.rstrip(" \t,.").endswith(BLANK):
        return Lookalike.EQUATION
    if not _STEP.match(passage.text, citation.start):
        return None
    is_step = _OPENS_A_STEP.search(before) or _steps(passage.text) >= {*range(1, max(number, 2) + 1)}
    return Lookalike.STEP if is_step else None


@lru_cache(maxsize=1)
def _steps(text: str) -> frozenset[int]:
    return frozenset(map(int, _STEP.findall(text)))


def is_equation_number(passage: Passage, citation: Citation) -> bool:
    """It ends a line that holds an equation, typed or Word's own, or a picture of one and tabs."""
    if not _ENDS_LINE.match(passage.text, citation.end):
        return False
    before = passage.text[: citation.start]
    follows_equation = before.rstrip(" \t,.").endswith(BLANK) and bool(passage.paragraph.equations)
    return follows_equation or (before.endswith(("\t", "   ")) and ("=" in before or not before.strip()))


def when_raised(passage: Passage, citation: Citation) -> Verdict:
    """Against 10³, m², R², ¹³C, and a mark that opens a line."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 1]
    if passage.paragraph.cell and not before.strip() and not after.strip():
        return Verdict(Odds.POOR, Lookalike.MARK)
    if not before.strip() or before[-1] in "\n\t":
        return Verdict(Odds.NONE, Lookalike.MARK)
    if passage.is_code:
        return Verdict(Odds.POOR, Lookalike.CODE)
    odds = _not_a_power(citation, before, after)
    return CITATION if odds is Odds.GOOD else Verdict(odds, Lookalike.POWER)


def _not_a_power(citation: Citation, before: str, after: str) -> Odds:
    is_alone = len(citation.items) == 1
    is_small = is_alone and int(citation.items[0].label) <= 4
    if before[-1] in "-−⁻" or after.isdigit():
        return Odds.NONE
    if after.isalpha() and after.isascii() and not before[-1].isalpha():
        return Odds.GOOD if before[-1] in ".," else Odds.NONE if after.isupper() else Odds.POOR
    if before[-1].isdigit():
        if _NAME_WITH_FIGURES.search(before):
            return Odds.GOOD
        if re.search(r"(?<![\w.])10$", before):
            return Odds.NONE if is_alone else Odds.POOR
        return Odds.POOR if is_small else Odds.FAIR if is_alone else Odds.GOOD
    if _LETTERED.search(before) or _MODEL_NAME.search(before):
        return Odds.GOOD
    if is_small and _BASE.search(before) and before[-1] < "\u2e80":
        is_usual_power = citation.items[0].label in ("2", "3") and before[-1] not in ")]"
        return Odds.NONE if is_usual_power else Odds.POOR
    return Odds.POOR if is_alone and _ELEMENT.search(before) else Odds.GOOD


def typed_marks(passages: Sequence[Passage]) -> dict[int, set[str]]:
    """By paragraph, the raised numbers that a line just below explains: affiliations and notes under a table."""
    marks: dict[int, set[str]] = defaultdict(set)
    for at, passage in enumerate(passages):
        text = passage.text
        raised = [(start, text[start:end].strip()) for start, end in passage.paragraph.text.superscript]
        if passage.is_note or not raised or text[: raised[0][0]].strip() or not raised[0][1].isdecimal():
            continue
        if not re.search(r"[^\W\d_]{3}", text):
            continue
        numbers = {number for _, number in raised}
        table = next((p.paragraph.cell[0] for p in reversed(passages[max(0, at - 6) : at]) if p.paragraph.cell), None)
        for distance, earlier in enumerate(reversed(passages[max(0, at - 2000) : at])):
            cell = earlier.paragraph.cell
            if (cell and cell[0] == table) or (distance < _AFFILIATION_REACH and _is_byline(earlier)):
                marks[earlier.index] |= numbers
            elif distance >= _AFFILIATION_REACH:
                break
        marks[passage.index] |= numbers
    return marks


def _is_byline(passage: Passage) -> bool:
    words = re.findall(r"[^\W\d_]{2,}", passage.text)
    return sum(word.islower() for word in words) <= len(words) / 3
