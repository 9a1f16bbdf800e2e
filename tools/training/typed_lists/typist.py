"""A made-up typist, whose habits are drawn at random."""

import re
import textwrap
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from docxcite.model import StyledText
from docxcite.read import Paragraph
from tools.training.typed_lists.references import TEXTS, Parts, References

# How entries are broken over lines, and how often a list is typed so.
BREAKINGS = {"none": 35, "rare": 25, "first line": 10, "wrapped": 16, "address": 10, "parts": 6, "anywhere": 10}
_LABELS = ("{}. ", "[{}] ", "{}) ", "{}.\t", "{} ", "automatic", "automatic", "bullet")
_ADDRESS_PART = re.compile(
    r"https?:|www\.|<|\[Acc|\(Acc|Retr|Avail|Disp|Aces|Acces|Recu|Online|URL|Abg|Режим|doi|DOI|PMID"
)


class TypedList(NamedTuple):
    paragraphs: list[Paragraph]
    entries: list[str]
    """Without their labels."""
    continues: list[bool]
    """For each line that is not blank, whether it goes on with the entry above."""


class Typist:
    def __init__(self, random: Random) -> None:
        self._random, choice = random, random.choice
        self.breaking = random.choices(list(BREAKINGS), list(BREAKINGS.values()))[0]
        self._width = choice((50, 60, 70, 80, 80, 90, 95, 100, 110))
        self._label = choice(_LABELS) if random.random() < 0.3 else ""
        self._gaps = choice(
            ((0,), (0,), (0,), (0,), (1,), (1,), (1,), (1, 1, 1, 1, 0, 2), (0, 0, 0, 0, 1), (0, 1), (2,))
        )
        self._soft_breaks = random.random() < (0.4 if self.breaking == "anywhere" else 0.3)
        self._one_paragraph = not self._label.isalpha() and random.random() < 0.07
        self._indent = choice(("", "", "", "\t", "     ", "left")) if self.breaking != "anywhere" else ""
        self._double_spaced = (
            self._gaps == (1,) and self.breaking in ("first line", "wrapped") and random.random() < 0.1
        )
        self._final_stops = choice((1, 1, 1, 1, 1, 1, 0.8, 0))
        self._slips = random.random() < (0.5 if self.breaking == "anywhere" else 0.1)
        self._format: dict[str, Any] = {}
        if random.random() < (0.4 if self.breaking == "none" else 0.08) and not self._one_paragraph:
            self._format = {"left": 720, "first_line": -720, "region": choice(("", "", "bibliography"))}

    def type_list(self, references: References) -> TypedList:
        random, typed = self._random, TypedList([], [], [])
        count, forgets, strays = 0, random.random() < 0.15, random.choice((0, 0, 0, 0.1, 0.3))
        other, pasted = Typist(random), random.choice((0, 0, 0.1, 0.25))  # entries pasted in keep their own layout
        for parts in references.draw(random):
            if random.random() > self._final_stops:
                parts = [*parts[:-1], parts[-1].rstrip(".")]
            elif random.random() < 0.004:  # cut short by a slip
                parts = [*parts[:-1], parts[-1][: len(parts[-1]) // 2 + 1].strip()]
            if self._slips:
                parts = [_with_slip(part, random) for part in parts]
            typed.entries.append(" ".join(parts))
            label = "" if forgets and count and random.random() < 0.15 else self._label
            count += bool(label) or (not self._label.isalpha() and random.random() < 0.5)
            typist = other if random.random() < pasted and not (label.isalpha() and other._one_paragraph) else self
            typist._type_entry(typed, parts, label, count)
            if random.random() < strays:
                self._type_stray(typed, references)
        if random.random() < 0.4:
            self._type_stray(typed, references)
        return typed

    def _type_entry(self, typed: TypedList, parts: Parts, label: str, count: int) -> None:
        automatic = {"automatic": f"{count}.", "bullet": "•"}.get(label, "")
        first, *rest = self._lines([("" if automatic else label.format(count)) + parts[0], *parts[1:]])
        gap = self._random.choice(self._gaps) if typed.paragraphs else 0
        self._add(typed, first, gap, soft=self._one_paragraph, **self._format, label=automatic)
        typed.continues.extend([False] + [True] * len(rest))
        soft = self._soft_breaks or self._one_paragraph
        for line in rest:
            layout = {"left": 720} if self._indent == "left" else self._format
            self._add(typed, self._indent.removeprefix("left") + line, self._double_spaced, soft=soft, **layout)

    def _type_stray(self, typed: TypedList, references: References) -> None:
        text = references.fill(self._random.choice(TEXTS["strays"]), self._random)
        self._add(typed, text, self._random.choice((*self._gaps, 1, 3)), soft=False)
        if len(text) < 30 and self._random.random() < 0.4:
            typed.paragraphs[-1] = Paragraph(StyledText(text, bold=((0, len(text)),)))
        typed.continues.append(False)

    def _add(self, typed: TypedList, text: str, gap: int, *, soft: bool, **layout: Any) -> None:
        paragraphs = typed.paragraphs
        if soft and paragraphs:
            paragraphs[-1] = paragraphs[-1]._replace(
                text=StyledText(paragraphs[-1].text.text + "\n" * (gap + 1) + text)
            )
        else:
            paragraphs += [*[Paragraph(StyledText())] * gap, Paragraph(StyledText(text), **layout)]

    def _lines(self, parts: Parts) -> list[str]:
        random, breaking, text = self._random, self.breaking, " ".join(parts)
        if breaking == "rare":
            breaking = (
                random.choice(("first line", "first line", "wrapped", "address", "anywhere"))
                if random.random() < 0.15
                else "none"
            )
        if breaking in ("wrapped", "first line"):
            width = self._width + random.randint(-3, 3)  # letters differ in width
            lines = textwrap.wrap(
                text, width, expand_tabs=False, break_long_words=False, break_on_hyphens=random.random() < 0.3
            )
            lines = lines if breaking == "wrapped" else [lines[0], text[len(lines[0]) :].strip()]
        elif breaking == "anywhere":
            spaces = [space.start() for space in re.finditer(" ", text) if space.start() > 6] or [len(text)]
            cuts = random.choices(
                range(2 if text[0].isalpha() else 7, len(text) + 8) if self._slips else spaces,
                k=random.choice((0, 1, 1, 2)),
            )
            lines = [text[start:end].strip() for start, end in pairwise([0, *sorted(cuts), len(text)])]
        elif breaking == "none":
            lines = [text]
        else:
            lines = parts[:1]
            for part in parts[1:]:
                if random.random() < 0.8 and (breaking == "parts" or _ADDRESS_PART.match(part)):
                    lines.append(part)
                else:
                    lines[-1] += " " + part
        return [line for line in lines if any(map(str.isalnum, line))]


def _with_slip(text: str, random: Random) -> str:
    """A letter lost or in the wrong case, or a wrong mark, often at either end."""
    at = random.choice((0, len(text) - 1, *random.choices(range(len(text) + 20), k=8)))
    if len(text) < 5 or at >= len(text):
        return text
    slip = random.choice(("", text[at].swapcase() if text[at].isalpha() else random.choice(".,;:")))
    return (text[:at] + slip + text[at + 1 :]).strip()
