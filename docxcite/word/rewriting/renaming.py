"""New names, years and year letters in a citation that otherwise stays as it was typed."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from docxcite.model import Span
from docxcite.text.spelling import bare
from docxcite.word.citations import CitedWork
from docxcite.word.citations.vocabulary import PLAIN_AND_PATTERN
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import ReplaceText
from docxcite.word.rewriting.labels import ET_AL_PATTERN, Label, Labels
from docxcite.word.rewriting.staleness import AND, Link, has_old_names, new_year

_POSSESSIVE = re.compile(r"['’]s?\Z")
# What may stand between a first author's surname and the citation: " u. a. ", " und Roy ", "'s ".
_OTHER_NAMES = re.compile(
    rf"(?:{ET_AL_PATTERN.pattern[4:]}|,?\s+{PLAIN_AND_PATTERN}\s+[\w'’-]+)?(?:['’]s)?,?\s*", re.IGNORECASE
)
_NAMES_REACH = 200


def names_before(text: str, end: int, surname: str) -> Span | None:
    """Where "Abara u. a." stands, if the text up to `end` is "shown by Abara u. a. "."""
    for name in re.compile(rf"(?i)\b{re.escape(surname)}").finditer(text, max(end - _NAMES_REACH, 0), end):
        if _OTHER_NAMES.fullmatch(text, name.end(), end):
            return name.start(), name.start() + len(text[name.start() : end].rstrip().rstrip(","))
    return None


class Renamer:
    """It writes names as the document's other citations do."""

    def __init__(self, cited: Sequence[Cited], labels: Labels) -> None:
        self._cited, self._labels = cited, labels

    def edits(self, cited: Cited) -> list[ReplaceText] | None:
        """None if it cannot be reworded, as when works that share a name in the sentence no longer do."""
        citation, text = cited.citation, cited.paragraph.text
        if any(first.end == second.start for first, second in pairwise(citation.items)):  # 2020a-c, or 2020ab
            return None
        edits, names_above = self.in_sentence(cited), ""
        for at, (item, link) in enumerate(zip(citation.items, cited.links, strict=True)):
            above = citation.items[at - 1] if at else None
            names, has_names = self.names(cited, at), self._has_own_names(cited, at)
            if above and self._repeats(cited, at):
                edits.append(cited.edit(above.end, item.end, ""))
                continue
            if has_names and names != item.author:
                edits.append(cited.edit(item.start, item.start + len(item.author), names))
            elif above and not has_names and names != names_above:
                if citation.name or bare(text[above.end : item.start]):
                    return None
                edits.append(cited.edit(above.end, item.start, f"; {names}{self._before_year}"))
            if (dated := self._dated(cited, item, link, above if names == names_above else None)) is None:
                return None
            edits, names_above = edits + dated, names
        return edits

    def in_sentence(self, cited: Cited) -> list[ReplaceText]:
        """The edit of the names that stand before a bracket or a number."""
        citation, text = cited.citation, cited.paragraph.text
        item, link = citation.items[0], cited.links[0]
        if citation.name and text[slice(*citation.name)] == item.author:
            names = self.names(cited, 0)
            return [cited.edit(*citation.name, names)] if names != item.author else []
        before, after = (
            self._labels.before.get(link.origin),
            self._labels.after.get(item.reference.id if item.reference else ""),
        )
        if not (cited.is_by_number and before and after and before.names and after.names) or before.has_names_of(after):
            return []
        span = names_before(text, citation.start, before.names[0])
        if not span or after.is_named_by(typed := text[slice(*span)], before):
            return []
        return [cited.edit(*span, self._written(typed, before, after, in_sentence=True))]

    def names(self, cited: Cited, at: int) -> str:
        """The words for the authors of one of its works."""
        item, link = cited.citation.items[at], cited.links[at]
        if not (item.reference and has_old_names(item, link, self._labels)):
            return item.author
        after = self._labels.after[item.reference.id]
        in_sentence = cited.hides_author(item) or not cited.has_brackets
        return self._written(item.author, self._labels.before.get(link.origin, after), after, in_sentence=in_sentence)

    def _written(self, typed: str, before: Label, after: Label, *, in_sentence: bool) -> str:
        if (respelled := _respelled(typed, before, after)) != typed and after.is_named_by(respelled, before):
            return respelled
        names = [name.upper() if typed[:3].isupper() and self._has_capitals else name for name in after.names]
        ending = possessive[0] if (possessive := _POSSESSIVE.search(typed)) else ""
        if after.et_al or len(names) > self._most_names:
            own = ET_AL_PATTERN.search(typed)
            return names[0] + (own[0] if own else self._et_al) + ending
        joint = found[0] if (found := AND.search(typed)) else self._joints[in_sentence]
        return joint.join(filter(None, (", ".join(names[:-1]), names[-1]))) + ending

    def _dated(self, cited: Cited, item: CitedWork, link: Link, above: CitedWork | None) -> list[ReplaceText] | None:
        """`above` is the work before it, if that has the same names."""
        text, year = cited.paragraph.text, new_year(item, link, self._labels)
        if (at := text.find(item.year, item.start, item.end)) >= 0:
            return [cited.edit(at, at + len(item.year), year)] if year else []
        if text[item.start] != item.year[-1]:
            return None if year else []
        # The "b" of "2020a, b" needs a year of its own once the work before it has another.
        year = year or item.year
        year_above = self._labels.after.get(above.reference.id, Label()).year if above and above.reference else ""
        shown = year[-1] if year[-1].isalpha() and year[:-1] == year_above[:-1] else year
        return [cited.edit(item.start, item.start + 1, shown)] if shown != text[item.start] else []

    @staticmethod
    def _has_own_names(cited: Cited, at: int) -> bool:
        """The 2020 of (Lee, 2019, 2020) has none."""
        item = cited.citation.items[at]
        return bool(item.author) and cited.paragraph.text.startswith(item.author, item.start, item.end)

    def _repeats(self, cited: Cited, at: int) -> bool:
        """Whether a merge has made it a mere repeat of a work before it."""
        items, item = cited.citation.items, cited.citation.items[at]
        twins = (n for n, other in enumerate(items[:at]) if other.reference is item.reference)
        is_merged = any(cited.links[n].origin != cited.links[at].origin for n in twins)
        lends_names = at + 1 < len(items) and not self._has_own_names(cited, at + 1)
        is_needed = item.locator or item.prefix or items[at - 1].suffix
        return is_merged and not is_needed and not (lends_names and items[at - 1].reference is not item.reference)

    @cached_property
    def _examples(self) -> list[tuple[Cited, CitedWork]]:
        return [(each, item) for each in self._cited for item in each.citation.items if item.sure and item.author]

    @cached_property
    def _joints(self) -> dict[bool, str]:
        """What joins two names in a sentence, and in a bracket."""
        found = [(each.names_outside, joint[0]) for each, item in self._examples if (joint := AND.search(item.author))]
        in_words = _usual([joint for _, joint in found if "&" not in joint], " and ")
        return {
            True: _usual([joint for outside, joint in found if outside], in_words),
            False: _usual(
                [joint for outside, joint in found if not outside], " & " if "," in self._before_year else in_words
            ),
        }

    @cached_property
    def _et_al(self) -> str:
        return _usual(
            [found[0] for _, item in self._examples if (found := ET_AL_PATTERN.search(item.author))], " et al."
        )

    @cached_property
    def _most_names(self) -> int:
        """How many authors the document names before it says "et al."."""
        works = [(item, self._labels.before.get(item.reference.id)) for _, item in self._examples if item.reference]
        right = ((item, label) for item, label in works if label and label.is_named_by(item.author, label))
        counts = [
            (bool(ET_AL_PATTERN.search(item.author)), len(label.names)) for item, label in right if not label.et_al
        ]
        fewest_cut = min((count for is_cut, count in counts if is_cut), default=math.inf)
        return max([2, *(count for is_cut, count in counts if not is_cut and count < fewest_cut)])

    @cached_property
    def _has_capitals(self) -> bool:
        return 2 * sum(item.author[:3].isupper() for _, item in self._examples) > len(self._examples)

    @cached_property
    def _before_year(self) -> str:
        inside = [(each.paragraph.text, item) for each, item in self._examples if item.year and not each.names_outside]
        commas = sum(text.startswith(f"{item.author},", item.start) for text, item in inside)
        return ", " if 2 * commas >= len(inside) else " "


def _usual(choices: Sequence[str], otherwise: str) -> str:
    return Counter(choices).most_common(1)[0][0] if choices else otherwise


def _respelled(typed: str, before: Label, after: Label) -> str:
    """Each surname in the place of the one that it corrects."""
    if len(before.names) != len(after.names) or not before.names:
        return typed
    new = {old.casefold(): name for old, name in zip(before.names, after.names, strict=True)}
    pattern = "|".join(map(re.escape, sorted(before.names, key=len, reverse=True)))

    def respelled(old: re.Match[str]) -> str:
        name = new.get(old[0].casefold(), old[0])
        return name.upper() if old[0].isupper() and old[0] not in before.names else name

    return re.sub(rf"(?i)(?<!\w)(?:{pattern})(?!\w)", respelled, typed)
