"""Typed citations and the typed list as Word's own fields. Each field's result is the text that was there."""

import locale
import re
from collections.abc import Sequence

from docxcite.files.safe_xml import Element
from docxcite.formats import sources
from docxcite.model import StyledText
from docxcite.read.ooxml import VAL, W
from docxcite.word.citations import CitedWork
from docxcite.word.editing import nodes
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import forecast, word_styles
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.listed import Listed
from docxcite.word.rewriting.live_list import TypedList
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone, Plan, counted

_ENGLISH = 1033


class LiveFields:
    """`make` comes before entries are moved, and `finish` after."""

    def __init__(self, draft: WorkingCopy, plan: Plan, current: CurrentList, language: str) -> None:
        self._draft, self._plan, self._current = draft, plan, current
        codes = (code for code, name in locale.windows_locale.items() if name == language.replace("-", "_"))
        self._language = min(codes, default=_ENGLISH)
        self._list: Element | None = None

    def make(self, entries: Sequence[Listed], cited: Sequence[Cited], style: word_styles.WordStyle) -> None:
        """`entries` are in the order that the list will have."""
        if any(field.manager == "word" for field in self._draft.fields):
            style = own if (own := word_styles.selected(self._current.root)).file else style
        self._style, plan = style, self._plan
        typed = TypedList(self._draft, sorted(entries, key=lambda listed: listed.position))
        managers = {listed.manager for listed in entries}
        refusal = ""
        if not (obstacle := typed.obstacle()):
            self._enclose_list(typed, len(entries))
        elif managers != {"word"}:
            plan.left_alone.append(LeftAlone("Reference list", counted(len(entries), "entry", "entries"), obstacle))
            if managers - {"", "word"}:
                refusal = "Another program keeps the list, so insert this citation there."
            elif style.is_numeric:  # Word counts by itself, so it would soon disagree with the typed numbers
                refusal = "Its list stays typed."
        made = [each for each in cited if self._cite(each, refusal)]
        if made or self._list is not None:
            word_styles.select(self._current.root, style)
            plan.warnings += forecast.of_citations(style, made)
            if style.is_numeric:
                self._number(entries, cited, set(made))
        if self._list is not None:
            plan.warnings += forecast.of_list(style, entries, self._current)

    def finish(self) -> None:
        if self._list is None:
            return
        if self._list[0].tag == W + "tbl":  # as Word has it: the field opens before a table and closes after it
            self._list.insert(0, _thin_paragraph())
            self._list.append(_thin_paragraph())
        paragraphs = [child for child in self._list if child.tag == W + "p"]
        start = int(paragraphs[0].find(W + "pPr") is not None)
        paragraphs[0][start:start] = _field_start(" BIBLIOGRAPHY ")
        paragraphs[-1].append(_mark("end"))

    def _enclose_list(self, typed: TypedList, count: int) -> None:
        self._plan.warnings += typed.warnings()
        self._list = self._draft.enclose(typed.elements, "bibliography")
        before = StyledText(counted(count, "typed entry", "typed entries"))
        note = f"Word's style is set to {self._style.name}. The text stays as it is until you update the field."
        self._plan.changes.append(Change(Kind.FIELD, "Reference list", before, StyledText("BIBLIOGRAPHY"), note))

    def _cite(self, cited: Cited, refusal: str) -> bool:
        citation = cited.citation
        if citation.manager == "word" or cited.is_gone:
            return False
        editor = self._draft.editor(citation.paragraph)
        new = editor.replacement(citation.start, citation.end)
        reason = (citation.manager and cited.obstacle()) or cited.doubt() or cited.obstacle() or refusal
        if not reason and not all(reference.id in self._current.source_of for reference in cited.references):
            reason = "Its entry matches none of the sources in the Current List."
        if not reason and not cited.has_brackets:
            reason = "It has no brackets, and Word would add some."
        if not reason and new is None and not editor.can_enclose(citation.start, citation.end):
            reason = "It holds part of a link, a comment or a note, which Word would erase on update."
        if reason:
            if not any(left.where == cited.where and left.text == cited.text.text for left in self._plan.left_alone):
                self._plan.left_alone.append(cited.left_alone(reason))
            return False
        first, *more = (self._switches(cited, item) for item in citation.items)
        instruction = " \\m ".join([f"CITATION {first} \\l {self._language}", *more])
        if new is None:
            content = self._draft.enclose(editor.enclosed(citation.start, citation.end), "citation")
        else:  # the field is part of the insertion, so that rejecting leaves the typed citation and no empty control
            content = new if self._draft.tracked else self._draft.enclose([new], "citation")
        content[0:0] = _field_start(f" {instruction} ")
        content.append(_mark("end"))
        self._plan.changes.append(Change(Kind.FIELD, cited.where, cited.shown, StyledText(instruction)))
        return True

    def _switches(self, cited: Cited, item: CitedWork) -> str:
        assert item.reference
        parts = [_argument(sources.tag_of(self._current.source_of[item.reference.id]))]
        is_page = item.locator_kind in ("", "page")
        suffix = item.suffix if is_page or not item.locator else f", {item.locator_kind} {item.locator}{item.suffix}"
        pages = item.locator.replace("–", "-") if is_page else ""
        parts += [
            f"\\{switch} {_argument(text)}"
            for switch, text in (("p", pages), ("f", item.prefix), ("s", suffix))
            if text
        ]
        if not self._style.is_numeric:
            # Word puts the title in a hidden author's place, and adds it for an author with several works.
            if cited.hides_author(item):
                parts += ["\\n", "\\t"]
            elif item.reference.creators and self._style is not word_styles.MLA:
                parts.append("\\t")
        return " ".join(parts)

    def _number(self, entries: Sequence[Listed], cited: Sequence[Cited], made: set[Cited]) -> None:
        """Word numbers its sources by their first citation, and those that no field cites come last."""
        live = {each: None for each in cited if each.citation.manager == "word" or each in made}
        ranks = {key: n for n, key in enumerate(dict.fromkeys(r.id for each in live for r in each.references))}
        order = sorted(entries, key=lambda listed: ranks.get(listed.reference.id, len(ranks)))
        if self._list is not None:
            for number, listed in enumerate(order, 1):
                for place in self._current.source_of[listed.reference.id].iterchildren("{*}RefOrder"):
                    place.text = str(number)
        shown = {listed: listed.new_number or listed.number or n for n, listed in enumerate(entries, 1)}
        typed = [each for each in cited if each not in live and not each.is_gone]
        self._plan.warnings += forecast.of_numbers(shown, order, typed)


def language_of(styles: Element | None) -> str:
    setting = None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr/{W}lang")
    return "" if setting is None else setting.get(VAL, "")


def _argument(text: str) -> str:
    if re.fullmatch(r"[\w-]+", text):
        return text
    # Word takes curly quotes in a field code for straight ones.
    return '"' + re.sub(r'([\\"“”])', r"\\\1", text) + '"'


def _mark(kind: str) -> Element:
    return nodes.make("r", nodes.make("fldChar", fldCharType=kind))


def _field_start(instruction: str) -> list[Element]:
    return [_mark("begin"), nodes.make("r", nodes.with_text(nodes.make("instrText"), instruction)), _mark("separate")]


def _thin_paragraph() -> Element:
    return nodes.make(
        "p", nodes.make("pPr", nodes.make("spacing", before=0, after=0), nodes.make("rPr", nodes.make("sz", val=2)))
    )
