# mypy: disable-error-code="import-untyped"
"""A whole list in one style: its order, its entries and the citations of its works."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from citeproc.source import Locator

from docxcite.model import Date, Reference, StyledText
from docxcite.styles import markup
from docxcite.styles.ambiguity import disambiguate
from docxcite.styles.rendering import PrintedWork, Rendering, listed_work
from docxcite.styles.style import Style
from docxcite.text.spelling import fold


@dataclass(frozen=True, slots=True)
class Cite:
    work: int
    locator: str = ""
    label: str = "page"
    prefix: str = ""
    suffix: str = ""
    hide_author: bool = False

    @property
    def is_plain(self) -> bool:
        return not (self.locator or self.prefix or self.suffix)


@dataclass(frozen=True, slots=True)
class Formatted:
    label: str
    """Its number as the style writes it: "[3]", "3."."""
    text: StyledText
    printed: frozenset[str]
    """The CSL variables that the style used."""
    authors: str
    """The names that it begins with."""


class Bibliography:
    """Works are known by their index in `references`, which is in the order of first citation.

    The `fixed` works stay as typed in the list, so their citations keep the typed year suffix.
    """

    def __init__(self, style: Style, references: Sequence[Reference], fixed: Collection[int] = ()) -> None:
        self.style = style
        self._works = list(map(listed_work, references))
        self._cited: set[int] = set()
        self.renumber(enumerate(range(len(references)), 1))
        with style.rendering():
            self.order = self._sorted(range(len(references)), style.bibliography)
            listed = [self._works[index] for index in self.order]
            if not style.is_numeric:
                disambiguate(listed, style.citation, self._plain_cite, {id(self._works[index]) for index in fixed})
        self.renumber(enumerate(self.order, 1))

    def renumber(self, numbers: Iterable[tuple[int, int]]) -> None:
        """Takes (number, work) pairs, for a list that cannot be put in the style's order."""
        for number, index in numbers:
            self._works[index].number = number

    def entry(self, index: int, after: int | None = None) -> Formatted:
        """`after` is the work above it, whose authors some styles do not repeat."""
        section = self.style.bibliography
        rendering = Rendering(self._works[index], section)
        with self.style.rendering():
            if after is not None and section.get("subsequent-author-substitute") is not None:
                above = Rendering(self._works[after], section)
                section.layout.render_children(above)
                rendering.previous_names = None if above.work.reference.et_al else above.listed_first
            text = markup.join((child.render(rendering) for child in section.layout), "")
            whole = self.style.finish(section.layout.format(section.layout.wrap(text)))
        label = ""
        if "citation-number" in rendering.printed and (
            number := re.match(rf"\W*{rendering.work.number}[.\])]*", whole.text)
        ):
            label = number[0]
        return Formatted(
            label,
            whole.slice(len(label)).strip(),
            frozenset(rendering.printed),
            markup.unmarked(rendering.author or ""),
        )

    def cite(self, cites: Sequence[Cite]) -> StyledText:
        """One citation. Call it in the document's order, since some styles shorten later citations."""
        layout = self.style.citation.layout
        with self.style.rendering():
            # A prefix or suffix is the author's sentence, which sorting would scramble.
            if not any(cite.prefix or cite.suffix for cite in cites):
                works = list(dict.fromkeys(cite.work for cite in cites))
                if self.style.citation.sort is not None:  # a tie goes by the list: 2020a before 2020b
                    works.sort(key=lambda work: self._works[work].number)
                order = self._sorted(works, self.style.citation)
                cites = sorted(cites, key=lambda cite: order.index(cite.work))
            text = self._ranges(cites) if self.style.is_numeric else self._grouped(cites)
            self._cited.update(cite.work for cite in cites)
            return self.style.finish(layout.format(layout.wrap(text)) if text else "")

    def name_in_prose(self, index: int) -> StyledText:
        """The "Lee and Roy" of "Lee and Roy (2020)"."""
        with self.style.rendering():
            names = self._render(Cite(index))[1].author or ""
            if len(self._works[index].reference.creators) > 1:
                names = names.replace(" & ", f" {self.style.term('and', 'long', False)} ")
            return self.style.finish(names)

    def cited_alike(self) -> set[int]:
        """The works that a citation does not tell from another."""
        with self.style.rendering():
            cites = list(map(self._plain_cite, self._works))
        counts = Counter(cites)
        return {index for index, cite in enumerate(cites) if counts[cite] > 1}

    def year_suffix(self, index: int) -> str:
        return self._works[index].year_suffix

    def needs_longer_name(self, index: int) -> bool:
        """Whether it takes more names or initials than usual to tell this work from another."""
        work = self._works[index]
        return bool(work.names_shown or any(work.given_names.values()))

    def _plain_cite(self, work: PrintedWork) -> str:
        rendering = Rendering(work, self.style.citation, subsequent=True)
        return fold(self.style.citation.layout.render_children(rendering))

    def _render(self, cite: Cite, hide_author: bool = False) -> tuple[str, Rendering]:
        rendering = Rendering(self._works[cite.work], self.style.citation, subsequent=cite.work in self._cited)
        rendering.hide_author = hide_author or cite.hide_author
        rendering.locator = Locator(cite.label, cite.locator) if cite.locator else None
        text = self.style.citation.layout.render_children(rendering).strip()
        if (
            cite.locator and "locator" not in rendering.printed
        ):  # the style has no place for it, but the author typed it
            label = self.style.term(cite.label, "short", bool(re.search("[-–,]", cite.locator)))
            text = markup.join((text, f"{label} {cite.locator}".strip()), ", ")
        suffix = cite.suffix if cite.suffix[:1] in ",;:." or not text else f" {cite.suffix}"
        return markup.join((cite.prefix, text + suffix), " "), rendering

    def _ranges(self, cites: Sequence[Cite]) -> str:
        runs: list[list[Cite]] = []
        for cite in cites:
            last = runs[-1][-1] if runs and self.style.citation.get("collapse") == "citation-number" else None
            follows = last and self._works[cite.work].number == self._works[last.work].number + 1
            if last and follows and cite.is_plain and last.is_plain:
                runs[-1].append(cite)
            else:
                runs.append([cite])
        texts: list[str] = []
        for run in runs:
            each = [self._render(cite)[0] for cite in run]
            texts += [f"{each[0]}–{each[-1]}"] if len(run) > 2 else each
        return str(self.style.citation.layout.join(texts))

    def _grouped(self, cites: Sequence[Cite]) -> str:
        """Cites of one author share the name: (Lee, 2019, 2020; Ray, 2018)."""
        options = self.style.citation
        collapse, delimiter = options.get("collapse", ""), options.layout.get("delimiter", "")
        groups: list[list[Cite]] = []
        by_author: dict[str | None, list[Cite]] = {}
        for cite in cites:
            author = self._render(cite)[1].author
            if collapse.startswith("year") and author and author in by_author and not cite.prefix:
                by_author[author].append(cite)
                continue
            groups.append([cite])
            # Cites move up to their author's only where the style sorts them, and never past the author's words.
            if cite.prefix or cite.suffix or options.sort is None:
                by_author.clear()
            by_author[author] = groups[-1]
        text = ""
        for before, group in pairwise([[], *groups]):
            between = options.get("after-collapse-delimiter", delimiter) if len(before) > 1 else delimiter
            text = markup.join((text, self._collapsed(group, collapse, delimiter)), between)
        return text

    def _collapsed(self, group: list[Cite], collapse: str, delimiter: str) -> str:
        options = self.style.citation
        if len({self._works[cite.work].reference.issued.year for cite in group}) == 1 and all(
            c.is_plain for c in group
        ):
            group = sorted(group, key=lambda cite: self._works[cite.work].year_suffix)
        text = self._render(group[0])[0]
        for before, cite in pairwise(group):
            works = self._works[before.work], self._works[cite.work]
            same_year = works[0].reference.issued.year == works[1].reference.issued.year
            if "suffix" in collapse and same_year and cite.is_plain and before.is_plain and works[1].year_suffix:
                text += options.get("year-suffix-delimiter", delimiter) + works[1].year_suffix
            else:
                between = delimiter if before.locator else options.get("cite-group-delimiter", ", ")
                text = markup.join((text, self._render(cite, hide_author=True)[0]), between)
        return text

    def _sorted(self, indexes: Iterable[int], section: Any) -> list[int]:
        order = list(indexes)
        for key in reversed(section.sort if section.sort is not None and len(order) > 1 else ()):
            values = {index: self._sort_value(self._works[index], key, section) for index in order}
            filled = sorted(filter(values.get, order), key=values.__getitem__, reverse=key.get("sort") == "descending")
            order = filled + [index for index in order if not values[index]]
        return order

    def _sort_value(self, work: PrintedWork, key: Any, section: Any) -> list[str]:
        options = {name.replace("names", "et-al"): value for name, value in key.items() if name.startswith("names-")}
        rendering = Rendering(work, section, sort_options={"name-as-sort-order": "all", **options})
        macro = key.get("macro")
        value = (
            self.style.macros[macro].render_children(rendering) if macro else rendering.peek(key.get("variable")) or ""
        )
        if isinstance(value, Date):
            value = f"{value.year or 9999} {value.month or 0} {value.day or 0}"
        elif isinstance(value, tuple):
            value = " ".join(map(str, value))
        words = re.findall(r"\d+|[^\W\d_]+", re.sub("['’]", "", fold(markup.unmarked(value))))
        return [word.zfill(12) if word.isdecimal() else word for word in words]
