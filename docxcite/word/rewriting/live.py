"""Typed citations and the typed list as Word's own fields. Each field's result is the text that was there."""

import locale
import re
from collections import Counter
from collections.abc import Sequence

from docxcite.formats import sources
from docxcite.model import StyledText
from docxcite.model.text import bare
from docxcite.read.ooxml import VAL, W
from docxcite.read.safe_xml import Element
from docxcite.word.citations import Form, Item
from docxcite.word.editing import nodes
from docxcite.word.editing.draft import Draft
from docxcite.word.rewriting import word_styles
from docxcite.word.rewriting.citing import BY_NUMBER, Cited
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.listed import Listed, lists_of, short_name
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone, Plan, counted, examples

_ENGLISH = 1033
_SUBHEADING_WORDS = 6
_ERASED_BY_UPDATE = {"drawing": "a picture", "pict": "a picture", "object": "an object"} | dict.fromkeys(
    ("footnoteReference", "endnoteReference"), "a note"
)


class LiveFields:
    """`make` comes before entries are moved, and `finish` after."""

    def __init__(self, draft: Draft, plan: Plan, current: CurrentList, language: str) -> None:
        self._draft, self._plan, self._current = draft, plan, current
        codes = (code for code, name in locale.windows_locale.items() if name == language.replace("-", "_"))
        self._language = min(codes, default=_ENGLISH)
        self._list: Element | None = None
        self._warn = plan.warnings.append

    def make(self, entries: Sequence[Listed], cited: Sequence[Cited], style: word_styles.WordStyle) -> None:
        """`entries` are in the order that the list will have."""
        in_place = sorted(entries, key=lambda listed: listed.position)
        has_field = any(field.code == "BIBLIOGRAPHY" for field in self._draft.fields)
        if has_field or any(field.code == "CITATION" for field in self._draft.fields):
            style = own if (own := word_styles.selected(self._current.root)).file else style
        self._style = style
        obstacle = self._list_obstacle(in_place, has_field)
        if not obstacle:
            self._enclose_list(in_place)
        elif any(listed.manager != "word" for listed in entries):
            self._plan.left_alone.append(
                LeftAlone("Reference list", counted(len(entries), "entry", "entries"), obstacle)
            )
        # Word counts its citations by itself, so they would soon disagree with numbers that stay typed.
        typed_numbers = style.is_numeric and obstacle and not all(listed.manager == "word" for listed in entries)
        made = [each for each in cited if self._cite(each, "Its list stays typed." if typed_numbers else "")]
        if made or self._list is not None:
            word_styles.select(self._current.root, style)
            self._warn_of_citations(made)
            self._warn_of_order(entries, cited, made)
        if self._list is not None:
            self._warn_of_list(in_place)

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

    def _list_obstacle(self, entries: Sequence[Listed], has_field: bool) -> str:
        if kept := next((listed for listed in entries if listed.manager or listed.paragraph.story == "textbox"), None):
            return f"It is {kept.obstacle}."
        if has_field:
            return "The document has a Word bibliography already."
        if any(listed.paragraph.note for listed in entries):
            return "The references are in notes. Their sources are in the Current List."
        if len(lists_of(entries)) > 1:
            return "The document has several lists, and Word's bibliography would list every source in each."
        if any(listed.entry.annotation for listed in entries):
            return "It has annotations, which Word would erase on update."
        if not (elements := self._list_elements(entries)):
            return "It lies partly in a table or content control."
        other = [text for text in self._other_texts(entries, elements) if not _is_subheading(text)]
        if other:
            return f"It has other text among its entries, which Word would erase on update: “{other[0][:60]}”."
        for name, thing in _ERASED_BY_UPDATE.items():
            if any(nodes.within(element, name) for element in elements):
                return f"It holds {thing}, which Word would erase on update."
        marks = Counter(mark.get(W + "fldCharType") for top in elements for mark in nodes.within(top, "fldChar"))
        if marks["begin"] != marks["end"] or any(nodes.within(element, "sectPr") for element in elements[:-1]):
            return "A field or section begins or ends inside it."
        bookmarks = {mark.get(W + "name") for element in elements for mark in nodes.within(element, "bookmarkStart")}
        if any(
            "REF" in field.code and not bookmarks.isdisjoint(field.instruction.split()) for field in self._draft.fields
        ):
            return "The text has cross-references to its entries, which an update would break."
        return ""

    def _list_elements(self, entries: Sequence[Listed]) -> list[Element]:
        """The paragraphs from the first entry to the last, or the table that they fill."""
        first, last = self._draft.element(entries[0].first), self._draft.element(entries[-1].last)
        if first.getparent() is last.getparent() and not entries[0].number_cell:
            return nodes.siblings(first, last)
        tables = {next(paragraph.iterancestors(W + "tbl"), None) for paragraph in (first, last)}
        return [table for table in tables if table is not None and len(tables) == 1]

    def _other_texts(self, entries: Sequence[Listed], elements: list[Element]) -> list[str]:
        inside = {paragraph for element in elements for paragraph in nodes.within(element, "p")}
        paragraphs = enumerate(self._draft.document.paragraphs)
        texts = {index: list(each.text.text) for index, each in paragraphs if self._draft.element(index) in inside}
        for place in (place for listed in entries for place in listed.entry.places if place.paragraph in texts):
            texts[place.paragraph][place.start : place.end] = " " * (place.end - place.start)
        return [text for letters in texts.values() if bare(text := " ".join("".join(letters).split()))]

    def _enclose_list(self, entries: Sequence[Listed]) -> None:
        elements = self._list_elements(entries)
        if subheadings := self._other_texts(entries, elements):
            self._warn(f"On update, Word will drop the headings inside the list: {examples(subheadings)}.")
        for name, thing in (("hyperlink", "links"), ("commentReference", "comments"), ("bookmarkStart", "bookmarks")):
            if any(nodes.within(element, name) for element in elements):
                self._warn(f"On update, Word writes the list anew, without the {thing} in it.")
        self._list = self._draft.enclose(elements, "bibliography")
        before = StyledText(counted(len(entries), "typed entry", "typed entries"))
        note = f"Word's style is set to {self._style.name}. The text stays as it is until you update the field."
        self._plan.changes.append(Change(Kind.FIELD, "Reference list", before, StyledText("BIBLIOGRAPHY"), note))

    def _cite(self, cited: Cited, refusal: str) -> bool:
        citation = cited.citation
        if citation.manager == "word" or cited.is_gone:
            return False
        editor = self._draft.editor(citation.paragraph)
        reason = (citation.manager and cited.obstacle()) or cited.doubt() or cited.obstacle() or refusal
        if not reason and not all(reference.id in self._current.source_of for reference in cited.references):
            reason = "Its entry matches none of the sources in the Current List."
        if not reason and not cited.has_brackets:
            reason = "It has no brackets, and Word would add some."
        if not reason and not editor.can_enclose(citation.start, citation.end):
            reason = "It holds a link or a note, which Word would erase on update."
        if reason:
            if not any(left.where == cited.where and left.text == cited.text.text for left in self._plan.left_alone):
                self._plan.left_alone.append(cited.left_alone(reason))
            return False
        first, *more = (self._switches(cited, item) for item in citation.items)
        instruction = " \\m ".join([f"CITATION {first} \\l {self._language}", *more])
        content = self._draft.enclose(editor.enclosed(citation.start, citation.end), "citation")
        content[0:0] = _field_start(f" {instruction} ")
        content.append(_mark("end"))
        self._plan.changes.append(Change(Kind.FIELD, cited.where, cited.text, StyledText(instruction)))
        return True

    def _switches(self, cited: Cited, item: Item) -> str:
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

    def _warn_of_citations(self, made: Sequence[Cited]) -> None:
        def warn(what: str, chosen: list[Cited]) -> None:
            if chosen:
                texts = examples([each.text.text for each in chosen])
                self._warn(
                    f"On update, Word's {self._style.name} will {what} {counted(len(chosen), 'citation')}: {texts}."
                )

        if self._style.is_numeric:
            warn("drop the words in", [c for c in made if any(i.prefix or i.suffix for i in c.citation.items)])
            warn(
                "write out every number of",
                [c for c in made if re.search(r"\d\]?\s?[-–]\s?\[?\d", c.text.text) and len(c.references) > 2],
            )
            warn(
                "put square brackets on the line for",
                [c for c in made if c.citation.form in BY_NUMBER and (c.text.superscript or c.text.text[0] != "[")],
            )
        else:
            warn(
                "leave “n.d.” out of",
                [c for c in made if any(not r.issued.year and r.type != "webpage" for r in c.references)],
            )
            warn(
                "use its own rules for “et al.” in",
                [c for c in made if "et al" in c.text.text and c.citation.form is not Form.NARRATIVE],
            )

    def _warn_of_order(self, entries: Sequence[Listed], cited: Sequence[Cited], made: Sequence[Cited]) -> None:
        if not self._style.is_numeric:
            return
        live = [each for each in cited if each.citation.manager == "word" or each in made]
        ranks = {key: n for n, key in enumerate(dict.fromkeys(r.id for each in live for r in each.references))}
        order = sorted(entries, key=lambda listed: ranks.get(listed.reference.id, len(ranks)))
        now = {listed: number for number, listed in enumerate(entries, 1)}
        for number, listed in enumerate(order, 1):
            source = self._current.source_of.get(listed.reference.id)
            if source is not None and self._list is not None and (place := source.find("{*}RefOrder")) is not None:
                place.text = str(number)
        typed = now if self._plan.options.style else {listed: listed.number or now[listed] for listed in entries}
        if moves := [f"{typed[listed]} to {n}" for n, listed in enumerate(order, 1) if typed[listed] != n]:
            self._warn(
                f"On update, Word numbers by first citation, which renumbers {counted(len(moves), 'entry', 'entries')}: "
                f"{examples(moves)}."
            )
            if stay := [each.text.text for each in cited if each not in live]:
                self._warn(
                    f"These typed citations will then have wrong numbers, until you change them: {examples(stay)}."
                )

    def _warn_of_list(self, entries: Sequence[Listed]) -> None:
        works = [(listed.reference, self._current.source_of[listed.reference.id]) for listed in entries]
        self._plan.warnings += word_styles.losses(self._style, works)
        uses = Counter(source for _, source in works)
        if twice := list({source: short_name(reference) for reference, source in works if uses[source] > 1}.values()):
            self._warn(f"These are typed twice but are one source, so Word will list each once: {examples(twice)}.")
        if extra := self._current.unlisted():
            self._warn(f"On update, the list gains the other sources of the Current List: {examples(extra)}.")


def language_of(styles: Element | None) -> str:
    setting = None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr/{W}lang")
    return "" if setting is None else setting.get(VAL, "")


def _is_subheading(text: str) -> bool:
    return len(text.split()) <= _SUBHEADING_WORDS and len(text) < 60 and not re.search(r"\d{3}|[/.,]\s*\w", text)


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
