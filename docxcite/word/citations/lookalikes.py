"""Numbers that look like citations: indexes, intervals, steps, equation numbers, powers and typed footnote marks."""

import re
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum, auto

from docxcite.text.spelling import fold
from docxcite.text.years import RECENT_YEAR
from docxcite.word.citations.model import Citation
from docxcite.word.citations.prose import BLANK, Passage
from docxcite.word.citations.vocabulary import BRACKET_NUMBERED, NUMBER_WORDS, PLAIN_AND_PATTERN

_LAST_WORD = re.compile(r"([^\W\d_]+)\.?\s*$")
_OPERATOR = re.compile(r"(?:[=∈∉⊂⊆×<>≤≥±]|(?<![\w)])[*+])\s*$")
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
_NAME_WITH_FIGURES = re.compile(rf"(?:\b{RECENT_YEAR}|[^\W\d_]{{2}}-?\d+|\d\.\d+\.\d+)$")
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
_AFFILIATION_REACH = 12


class Odds(IntEnum):
    """That some numbers are a citation, to judge by what stands around them."""

    NONE = auto()
    POOR = auto()
    """Passed over, unless other evidence speaks for it."""
    FAIR = auto()
    """Counted as citing, but not sure without other evidence."""
    GOOD = auto()


def _before(passage: Passage, citation: Citation) -> str:
    return passage.text[max(0, citation.start - 40) : citation.start]


def _is_raised(passage: Passage, citation: Citation) -> bool:
    return any(start <= citation.start + 1 < end for start, end in passage.paragraph.text.superscript)


def in_square_brackets(passage: Passage, citation: Citation) -> Odds:
    """Against x[1], a range [1, 5], or a median with its quartiles."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 12]
    if _is_raised(passage, citation):
        return Odds.GOOD
    if passage.is_code or _OPERATOR.search(before) or after.lstrip()[:1] in ("=", "×"):
        return Odds.NONE
    if is_equation_number(passage, citation):
        return Odds.NONE
    if _VARIABLE.search(before) and not _LETTERED.search(before):
        return Odds.POOR
    if len(re.findall(r"\d+", passage.text[citation.start : citation.end])) != 2:
        return Odds.GOOD
    measured = _MEASURE.search(before) and (passage.paragraph.cell or not citation.sure)
    if measured or _INTERVAL.search(before) or _UNIT_AFTER.match(after):
        return Odds.POOR
    return Odds.FAIR if _EXTENT.search(before) else Odds.GOOD


def in_round_brackets(passage: Passage, citation: Citation) -> Odds:
    """Against "(1) first, (2) second", "Eq. (3)", "five (5)", "12 (40)" and "F(1, 51)"."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 3]
    odds = in_square_brackets(passage, citation)
    if odds <= Odds.POOR or _is_raised(passage, citation):
        return odds
    if _FUNCTION.search(before) or _EQUATIONS.search(before):
        return Odds.NONE
    if not before.strip() or before[-1].isdigit():
        return Odds.POOR
    labels = [item.label for item in citation.items]
    if _last_word(before) in BRACKET_NUMBERED:
        return Odds.POOR if len(labels) == 1 else Odds.FAIR
    if len(labels) == 1 and _counts_something(passage, citation, int(labels[0])):
        return Odds.POOR
    if _MEASURE.search(before):  # in "40% (12)", the 12 may be a count
        in_cell = passage.paragraph.cell
        return Odds.FAIR if not in_cell and citation.sure and (after[:1] == "." or len(labels) > 2) else Odds.POOR
    ends_cell = passage.paragraph.cell and not after.strip() and len(labels) == 1
    odd = len(set(labels)) < len(labels) or _RATIO_OR_POWER.search(passage.text, citation.start, citation.end)
    return Odds.FAIR if odd or ends_cell else odds


def _last_word(text: str) -> str:
    return fold(found[1]) if (found := _LAST_WORD.search(text)) else ""


def _counts_something(passage: Passage, citation: Citation, number: int) -> bool:
    before = _before(passage, citation)
    word = _last_word(before)
    if word[-1:] == "式" or NUMBER_WORDS.get(word) in (number, number % 10):
        return True
    if before.rstrip(" \t,.").endswith(BLANK):
        return True
    if not _STEP.match(passage.text, citation.start):
        return False
    steps = {int(step) for step in _STEP.findall(passage.text)}
    return bool(_OPENS_A_STEP.search(before)) or steps >= {*range(1, max(number, 2) + 1)}


def is_equation_number(passage: Passage, citation: Citation) -> bool:
    """It ends a line that holds an equation, typed or Word's own, or a picture of one and tabs."""
    if passage.text[citation.end :].strip(" \t."):
        return False
    before = passage.text[: citation.start]
    follows_equation = before.rstrip(" \t,.").endswith(BLANK) and bool(passage.paragraph.equations)
    return follows_equation or (before.endswith(("\t", "   ")) and ("=" in before or not before.strip()))


def when_raised(passage: Passage, citation: Citation) -> Odds:
    """Against 10³, m², R², ¹³C, and a mark that opens a line."""
    before, after = _before(passage, citation), passage.text[citation.end : citation.end + 1]
    is_alone = len(citation.items) == 1
    is_small = is_alone and int(citation.items[0].label) <= 4
    if passage.paragraph.cell and not before.strip() and not after.strip():
        return Odds.POOR
    if not before.strip() or before[-1] in "\n\t-−⁻" or passage.is_code or after.isdigit():
        return Odds.NONE
    if after.isalpha() and after.isascii() and not before[-1].isalpha():
        return Odds.GOOD if before[-1] in ".," else Odds.NONE
    if before[-1].isdigit():
        if _NAME_WITH_FIGURES.search(before):
            return Odds.GOOD
        if re.search(r"(?<![\w.])10$", before):
            return Odds.NONE
        return Odds.POOR if is_small else Odds.FAIR if is_alone else Odds.GOOD
    if _LETTERED.search(before):
        return Odds.GOOD
    if is_small and _BASE.search(before) and before[-1] < "\u2e80":
        return Odds.POOR if before[-1] in ")]" else Odds.NONE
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
