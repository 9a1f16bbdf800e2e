"""The cites of one citation, printed and joined: [1–3, 5] and (Lee, 2019, 2020a, b; Ray, 2018)."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from docxcite.styles.citing import Cite, PlacedCite
from docxcite.styles.engine import markup, numbers
from docxcite.styles.engine.rendering import Rendering
from docxcite.styles.engine.works import PrintedWork
from docxcite.styles.style import Style

_SHORTEST_RANGE = 3


class _Printed(NamedTuple):
    placed: PlacedCite
    work: PrintedWork
    text: str
    author: str | None

    @property
    def cite(self) -> Cite:
        return self.placed.cite


class CitationPrinter:
    def __init__(self, style: Style, works: Sequence[PrintedWork]) -> None:
        self._style, self._works = style, works
        self._options = style.citation.options
        self._collapse = self._options.get("collapse", "")
        self._delimiter = style.citation.layout.get("delimiter")
        self._after_collapse = self._options.get("after-collapse-delimiter", self._delimiter)

    def text(self, cites: Sequence[PlacedCite]) -> str:
        if not cites:
            return ""
        printed = [self._print(placed) for placed in cites]
        text = self._ranges(printed) if self._style.is_numeric else self._grouped(printed)
        return self._style.citation.enclose(text, Rendering(printed[0].work))

    def _print(self, placed: PlacedCite, hide_author: bool = False) -> _Printed:
        cite, work = placed.cite, self._works[placed.cite.work]
        rendering = Rendering(work, markup.unmarked(cite.locator), cite.label, placed.positions, placed.first_note)
        rendering.is_told_by_note = placed.is_told_by_note
        rendering.hide_author = hide_author or cite.hide_author
        text = self._style.citation.render(rendering)
        text = text.strip() if rendering.hide_author or cite.suffix else text
        is_implied = "ibid" in placed.positions and "ibid-with-locator" not in placed.positions
        if cite.locator and "locator" not in rendering.printed and not (is_implied and not rendering.printed):
            # The style has no place for it, but the author typed it.
            label = self._style.words.term(cite.label, "short", numbers.is_plural("locator", cite.locator))
            place = f"{label} {numbers.with_ranges(rendering.locator)}".strip()
            ends_sentence = self._style.uses_notes and text.endswith(".") and not text[-2:-1].isalpha()
            text = f"{text[:-1]}, {place}." if ends_sentence else markup.join((text, place), ", ")
        suffix = cite.suffix if cite.suffix[:1] in ",;:." or not text else f" {cite.suffix}"
        text = markup.join((markup.unmarked(cite.prefix), text + markup.unmarked(suffix)), " ")
        return _Printed(placed, work, text, rendering.author)

    def _ranges(self, cites: Sequence[_Printed]) -> str:
        def follows(before: _Printed, each: _Printed) -> bool:
            are_plain = before.cite.is_plain and each.cite.is_plain
            return self._collapse == "citation-number" and are_plain and each.work.number == before.work.number + 1

        text, delimiter = "", ""
        for run in _runs(cites, follows):
            text = markup.join((text, markup.join(_as_range([each.text for each in run]), self._delimiter)), delimiter)
            delimiter = self._after_collapse if len(run) >= _SHORTEST_RANGE else self._delimiter
        return text

    def _grouped(self, cites: Sequence[_Printed]) -> str:
        is_grouping = self._collapse.startswith("year") or "cite-group-delimiter" in self._options
        groups: list[list[_Printed]] = []
        by_author: dict[str | None, list[_Printed]] = {}
        for each in cites:
            if is_grouping and each.author and each.author in by_author and not each.cite.prefix:
                by_author[each.author].append(each)
                continue
            groups.append([each])
            # Cites move up to their author's only where the style sorts them, and never past the author's words.
            if each.cite.prefix or each.cite.suffix or not self._style.citation.sort_keys:
                by_author.clear()
            by_author[each.author] = groups[-1]
        text = ""
        for before, group in pairwise([[], *groups]):
            delimiter = self._after_collapse if len(before) > 1 else self._delimiter
            text = markup.join((text, self._collapsed(group)), delimiter)
        return text

    def _collapsed(self, group: list[_Printed]) -> str:
        between = self._options.get("cite-group-delimiter", ", ")
        if len(group) == 1 or not self._collapse.startswith("year"):
            return markup.join((each.text for each in group), between)
        years = _runs(group, _differ_only_by_letter)
        group = [each for year in years for each in sorted(year, key=lambda one: _letter_number(one.work.year_suffix))]
        text, before = "", None
        for run in _runs(group, self._shares_year):
            first = self._print(run[0].placed, hide_author=True) if before else run[0]
            delimiter = self._after_collapse if before and before.cite.locator else between
            text, before = markup.join((text, self._with_letters(first.text, run)), delimiter), run[-1]
        return text

    def _shares_year(self, before: _Printed, each: _Printed) -> bool:
        return "suffix" in self._collapse and _differ_only_by_letter(before, each)

    def _with_letters(self, first: str, run: list[_Printed]) -> str:
        def follows(before: _Printed, each: _Printed) -> bool:
            step = _letter_number(each.work.year_suffix) - _letter_number(before.work.year_suffix)
            return self._collapse == "year-suffix-ranged" and step == 1

        letters = (
            text
            for stretch in _runs(run, follows)
            for text in _as_range([first if each is run[0] else each.work.year_suffix for each in stretch])
        )
        delimiter = self._options.get("year-suffix-delimiter", self._delimiter)
        return markup.join(letters, delimiter)


def _differ_only_by_letter(before: _Printed, each: _Printed) -> bool:
    is_same_year = before.work.reference.issued.year == each.work.reference.issued.year
    return is_same_year and all(one.work.year_suffix and one.cite.is_plain for one in (before, each))


def _runs(cites: Sequence[_Printed], continues: Callable[[_Printed, _Printed], bool]) -> list[list[_Printed]]:
    runs: list[list[_Printed]] = []
    for each in cites:
        if runs and continues(runs[-1][-1], each):
            runs[-1].append(each)
        else:
            runs.append([each])
    return runs


def _as_range(texts: list[str]) -> list[str]:
    return [f"{texts[0]}–{texts[-1]}"] if len(texts) >= _SHORTEST_RANGE else texts


def _letter_number(letters: str) -> int:
    """ "a" is 1, and "aa" is 27."""
    return sum((ord(letter) - ord("a") + 1) * 26**place for place, letter in enumerate(reversed(letters)))
