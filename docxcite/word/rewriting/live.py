"""Typed citations and the typed list as Word's own fields. Each field's result is the text that was there."""

import locale
import re
from collections.abc import Sequence

from docxcite.files.safe_xml import Element
from docxcite.formats import sources
from docxcite.model import StyledText
from docxcite.read.ooxml import VAL, W
from docxcite.text.names import ET_AL
from docxcite.word.citations import CitedWork
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import forecast, word_styles
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.edits import MakeCitationField, MakeListField, ReplaceText
from docxcite.word.rewriting.listed import Item, Listed
from docxcite.word.rewriting.live_list import TypedList, field_obstacle
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, examples, short_name
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone

_ENGLISH = 1033


class LiveFields:
    def __init__(self, draft: WorkingCopy, outline: Outline, current: CurrentList, language: str) -> None:
        self._draft, self._outline, self._current = draft, outline, current
        codes = (code for code, name in locale.windows_locale.items() if name == language.replace("-", "_"))
        self._language = min(codes, default=_ENGLISH)
        self._replaced = {edit.place for edit in outline.edits if isinstance(edit, ReplaceText)}

    def make(
        self, entries: Sequence[Listed], order: Sequence[Item], cited: Sequence[Cited], style: word_styles.WordStyle
    ) -> None:
        """`entries` are the document's, and `order` has those of the copy."""
        if any(field.manager == "word" for field in self._draft.fields) and self._current.style.file:
            style = self._current.style
        self._style, outline = style, self._outline
        typed, managers, refusal = TypedList(self._draft, entries), {listed.manager for listed in entries}, ""
        if not (obstacle := typed.obstacle() or self._overlong_address(order)):
            self._enclose_list(typed, len(order))
        elif managers != {"word"}:
            outline.left_alone.append(LeftAlone("Reference list", counted(len(entries), "entry", "entries"), obstacle))
            if managers - {"", "word"}:
                refusal = "Another program keeps the list, so insert this citation there."
            elif style.is_numeric:  # Word counts by itself, so it would soon disagree with the typed numbers
                refusal = "Its list stays typed."
        cited = [each for each in cited if each.counts]
        made = [each for each in cited if self._cite(each, refusal)]
        if made or not obstacle:
            self._current.select(style)
            outline.warnings += forecast.of_citations(style, made)
            if style.is_numeric:
                self._number(order, cited, set(made), has_list=not obstacle)
        if not obstacle:
            outline.warnings += forecast.of_list(style, order, self._current)

    def _overlong_address(self, order: Sequence[Item]) -> str:
        references = (item.reference for item in order if item.reference in self._current)
        cut = [
            short_name(each)
            for each in references
            if word_styles.cuts_address(self._style, self._current.source_of(each))
        ]
        reason = f"Word keeps 255 characters of an address, so an update would cut that of {examples(cut)}."
        return f"{reason} Give a shorter one to make the list live." if cut else ""

    def _enclose_list(self, typed: TypedList, count: int) -> None:
        assert typed.block
        self._outline.warnings += typed.warnings()
        self._outline.edits.append(MakeListField(typed.block, "BIBLIOGRAPHY"))
        before = StyledText(counted(count, "typed entry", "typed entries"))
        note = f"Word's style is set to {self._style.name}. The text stays as it is until you update the field."
        self._outline.changes.append(Change(Kind.FIELD, "Reference list", before, StyledText("BIBLIOGRAPHY"), note))

    def _cite(self, cited: Cited, refusal: str) -> bool:
        citation = cited.citation
        if citation.manager == "word" or cited.is_gone or cited.is_left_alone or cited.place in self._outline.questions:
            return False
        if (
            reason := (citation.manager and cited.obstacle)
            or cited.doubt()
            or cited.obstacle
            or refusal
            or self._obstacle(cited)
        ):
            cited.leave(self._outline, reason)
            return False
        items = {
            (item.reference and item.reference.id, item.locator, item.prefix): item for item in reversed(citation.items)
        }
        first, *more = (self._switches(cited, item) for item in sorted(items.values(), key=citation.items.index))
        instruction = " \\m ".join([f"CITATION {first} \\l {self._language}", *more])
        self._outline.edits.append(MakeCitationField(cited.place, instruction))
        self._outline.changes.append(Change(Kind.FIELD, cited.where, cited.shown, StyledText(instruction)))
        return True

    def _obstacle(self, cited: Cited) -> str:
        if not all(reference in self._current for reference in cited.references):
            return "Its entry matches none of the sources in the Current List."
        return field_obstacle(cited, "Word", is_replaced=cited.place in self._replaced)

    def _switches(self, cited: Cited, item: CitedWork) -> str:
        assert item.reference
        source = self._current.source_of(item.reference)
        parts, prefix = [_argument(sources.tag_of(source))], item.prefix
        # Word has no way to say "et al." of authors that it does not know, so the field says it in its own words.
        is_spelled_out = word_styles.has_et_al(source) and not self._style.is_numeric and bool(item.reference.creators)
        if is_spelled_out and not cited.hides_author(item):
            comma = "" if self._style in (word_styles.MLA, word_styles.CHICAGO) else ","
            prefix += f"{item.reference.creators[0].surname} {ET_AL}{comma} "
        is_page = item.locator_kind in ("", "page")
        suffix = item.suffix if is_page or not item.locator else f", {item.locator_kind} {item.locator}{item.suffix}"
        pages = item.locator.replace("–", "-") if is_page else ""
        parts += [
            f"\\{switch} {_argument(text)}" for switch, text in (("p", pages), ("f", prefix), ("s", suffix)) if text
        ]
        if not self._style.is_numeric:
            # Word puts the title in a hidden author's place, and adds it for an author with several works.
            if cited.hides_author(item) or is_spelled_out:
                parts += ["\\n", "\\t"]
            elif item.reference.creators and self._style is not word_styles.MLA:
                parts.append("\\t")
        return " ".join(parts)

    def _number(self, items: Sequence[Item], cited: Sequence[Cited], made: set[Cited], *, has_list: bool) -> None:
        """Word numbers its sources by their first citation, and those that no field cites come last."""
        live = {each: None for each in cited if each.citation.manager == "word" or each in made}
        ranks = {key: n for n, key in enumerate(dict.fromkeys(r.id for each in live for r in each.references))}
        order = sorted(items, key=lambda item: ranks.get(item.reference.id, len(ranks)))
        for number, item in enumerate(order if has_list else (), 1):
            self._current.set_value(item.reference, "RefOrder", str(number))
        shown = {item: item.new_number or n for n, item in enumerate(items, 1)}
        typed = [each for each in cited if each not in live and not each.is_gone]
        self._outline.warnings += forecast.of_numbers(shown, order, typed)


def language_of(styles: Element | None) -> str:
    setting = None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr/{W}lang")
    return "" if setting is None else setting.get(VAL, "")


def _argument(text: str) -> str:
    if re.fullmatch(r"[\w-]+", text):
        return text
    # Word takes curly quotes in a field code for straight ones.
    return '"' + re.sub(r'([\\"“”])', r"\\\1", text) + '"'
