"""Typed citations and the typed list as Zotero's fields. Each field's result is the text that was there."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from docxcite.model import Reference, Status, StyledText
from docxcite.text.names import ET_AL
from docxcite.word.citations import CitedWork, Form
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import forecast, word_styles, zotero_codes
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import MakeCitationField, MakeListField, ReplaceText, SetProperty
from docxcite.word.rewriting.listed import Item, Listed
from docxcite.word.rewriting.live_list import TypedList, field_obstacle
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, examples, program_name, short_name
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone

_PROGRAM = "Zotero"


class ZoteroStyle(NamedTuple):
    id: str
    name: str
    is_numeric: bool
    locale: str = ""


def _installed(file: str, name: str, *, is_numeric: bool = False) -> ZoteroStyle:
    return ZoteroStyle(zotero_codes.STYLES_HOME + file, name, is_numeric)


_APA = _installed("apa", "APA")
_MLA = _installed("modern-language-association", "MLA")
_CHICAGO = _installed("chicago-author-date", "Chicago (author-date)")
_NAMESAKES = {
    word_styles.MLA: _MLA,
    word_styles.CHICAGO: _CHICAGO,
    word_styles.HARVARD: _installed("harvard-cite-them-right", "Harvard (Cite Them Right)"),
}


def chosen_style(name: str, language: str) -> ZoteroStyle | None:
    """None for a style file that has no address, by which Zotero would find it."""
    from docxcite.styles.style import load_style

    style = load_style(name, language)
    address = zotero_codes.style_id(style.xml)
    return ZoteroStyle(address, style.family, style.is_numeric, style.locale) if address else None


def nearest_style(word_style: word_styles.WordStyle, cited: Sequence[Cited]) -> ZoteroStyle:
    if not word_style.is_numeric:
        return _NAMESAKES.get(word_style, _APA)
    if 2 * sum(each.citation.form is Form.SUPERSCRIPT for each in cited) > len(cited):
        return _installed("american-medical-association", "AMA", is_numeric=True)
    return _installed("ieee", "IEEE", is_numeric=True)


class ZoteroFields:
    def __init__(self, draft: WorkingCopy, outline: Outline, style: ZoteroStyle) -> None:
        self._draft, self._outline, self._style = draft, outline, style
        self._records = zotero_codes.Records()
        self._replaced = {edit.place for edit in outline.edits if isinstance(edit, ReplaceText)}

    def make(self, entries: Sequence[Listed], order: Sequence[Item], cited: Sequence[Cited]) -> None:
        """`entries` are the document's, and `order` has those of the copy."""
        outline, typed = self._outline, TypedList(self._draft, entries, _PROGRAM)
        cited = [each for each in cited if each.counts]
        # Zotero would list a work once for our record and once for its own, and could not list another program's.
        managers = {each.citation.manager for each in cited} | {listed.manager for listed in entries}
        refusal = next(
            (f"{program_name(each)} keeps citations or a list here." for each in sorted(managers) if each), ""
        )
        in_table = "It is in a table, which Zotero cannot update." if typed.block and typed.block.whole == "tbl" else ""
        obstacle = refusal or typed.obstacle() or in_table
        if obstacle and self._style.is_numeric:  # Zotero counts by itself, so it would soon disagree with the list
            refusal = refusal or "Its list stays typed."
        made = [each for each in cited if self._cite(each, refusal)]
        if obstacle or not made:
            reason = obstacle or "No citation has become a field, so Zotero would empty it."
            outline.left_alone.append(LeftAlone("Reference list", counted(len(entries), "entry", "entries"), reason))
        else:
            self._enclose_list(typed, order, made)
            if self._style.is_numeric:
                outline.warnings += self._renumbering(order, cited, made)
        if made:
            session = zotero_codes.key_from(self._draft.document.name)
            text = zotero_codes.preferences(session, self._style.id, self._style.locale)
            outline.edits.append(SetProperty(zotero_codes.PREFERENCES, text))

    def _cite(self, cited: Cited, refusal: str) -> bool:
        citation = cited.citation
        if (
            citation.manager == "zotero"
            or cited.is_gone
            or cited.is_left_alone
            or cited.place in self._outline.questions
        ):
            return False
        reason = (citation.manager and cited.obstacle) or cited.doubt() or cited.obstacle or refusal
        if reason := reason or field_obstacle(cited, _PROGRAM, is_replaced=cited.place in self._replaced):
            cited.leave(self._outline, reason)
            return False
        items = {(item.reference and item.reference.id, item.locator, item.prefix): item for item in citation.items}
        note = int(cited.host.label) if cited.host.note and cited.host.label.isdecimal() else 0
        name = zotero_codes.key_from(f"{cited.place} {cited.shown}")
        code = zotero_codes.citation_code(
            name, cited.shown.text, note, [self._item(cited, each) for each in items.values()]
        )
        self._outline.edits.append(MakeCitationField(cited.place, code, in_control=False))
        works = ", ".join(dict.fromkeys(map(short_name, cited.references)))
        self._outline.changes.append(Change(Kind.FIELD, cited.where, cited.shown, StyledText(f"Zotero: {works}")))
        return True

    def _item(self, cited: Cited, item: CitedWork) -> dict[str, Any]:
        assert item.reference
        prefix, hides_author = item.prefix, cited.hides_author(item) and not self._style.is_numeric
        # A record cannot say "et al." of authors that it does not know, so the field says it in its own words.
        if _is_cut_short(item.reference) and not (hides_author or self._style.is_numeric):
            comma = "" if self._style.id in (_MLA.id, _CHICAGO.id) else ","
            prefix, hides_author = f"{prefix}{item.reference.creators[0].surname} {ET_AL}{comma}", True
        details = {
            "locator": item.locator.replace("–", "-"),
            "label": (item.locator_kind or "page") if item.locator else "",
            "suppress-author": hides_author,
            "prefix": prefix.strip(),
            "suffix": item.suffix.rstrip(),
        }
        return self._records.citation_item(item.reference) | {name: each for name, each in details.items() if each}

    def _enclose_list(self, typed: TypedList, order: Sequence[Item], made: Sequence[Cited]) -> None:
        assert typed.block
        in_fields = {reference.id for each in made for reference in each.references}
        works = [item.reference for item in order]
        uncited = [each for each in works if each.id not in in_fields]
        code = zotero_codes.bibliography_code(list(map(self._records.citation_item, uncited)))
        self._outline.edits.append(MakeListField(typed.block, code, in_control=False))
        self._outline.warnings += (*typed.warnings(), *_losses(works, uncited))
        before = StyledText(counted(len(order), "typed entry", "typed entries"))
        note = f"Zotero's style is set to {self._style.name}. The text stays as it is until you refresh."
        self._outline.changes.append(
            Change(Kind.FIELD, "Reference list", before, StyledText("Zotero bibliography"), note)
        )

    def _renumbering(self, items: Sequence[Item], cited: Sequence[Cited], made: Sequence[Cited]) -> Iterator[str]:
        ranks = {key: n for n, key in enumerate(dict.fromkeys(work.id for each in made for work in each.references))}
        order = sorted(items, key=lambda item: ranks.get(item.reference.id, len(ranks)))
        shown, fields = {item: item.new_number or n for n, item in enumerate(items, 1)}, set(made)
        typed = [each for each in cited if each not in fields and not each.is_gone]
        return forecast.of_numbers(shown, order, typed, _PROGRAM)


def _is_cut_short(reference: Reference) -> bool:
    return any(reference.names.get(role) is reference.creators for role in reference.et_al)


def _losses(works: Sequence[Reference], uncited: Sequence[Reference]) -> Iterator[str]:
    """Only a citation's field can hold a record."""
    if uncited:
        names = ", ".join(map(short_name, uncited))
        advice = "Import them into Zotero first, and add them with Add/Edit Bibliography."
        yield f"On refresh, Zotero drops the entries that no field cites: {names}. {advice}"
    if doubtful := [short_name(each) for each in works if each.status is not Status.OK]:
        yield f"On refresh, Zotero prints the entries in doubt as they were read: {examples(doubtful)}."
    if cut_short := [short_name(each) for each in works if _is_cut_short(each)]:
        yield f"On refresh, Zotero's list will drop the “et al.” of {examples(cut_short)}. Add the other authors first."
