"""An entry of a .bib file as the actions see it. A value that no action changes keeps its every character."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from docxcite.formats.bibtex import Record, to_reference, to_references
from docxcite.formats.bibtex.latex import from_verbatim, to_verbatim
from docxcite.formats.bibtex.layout import ROLES, SOURCES, STATUS
from docxcite.formats.bibtex.scanner import pieces
from docxcite.formats.bibtex.syntax import is_string_name, latex_of
from docxcite.library.merging import LINKING_FIELDS, Merge, relinked
from docxcite.matching.covering import says_all
from docxcite.matching.fingerprint import ANONYMOUS
from docxcite.model import Doubt, DoubtKind, Reference
from docxcite.text.dates import from_parts
from docxcite.validation import validate
from docxcite.xbib.bibfile import BibEntry, Field, expand, undefined_strings
from docxcite.xbib.layout import has_bare_quote
from docxcite.xbib.names import each_name
from docxcite.xbib.work import Edit, EditableWork

CONFLICT = "conflict-"
"""Before a field's name: a merged duplicate's other value, which styles ignore."""

# A note may cite another entry. \citetext takes words.
_CITE = re.compile(r"(\\[a-zA-Z]{0,9}[cC]ite(?!text)[a-zA-Z]{0,9}\*?(?:\[[^][]*\]){0,2}\{)([^{}]*)(?=\})")
_BIBLATEX_ONLY = ("date", "journaltitle")
_YEAR = "year|date"
# What BibTeX's styles cannot do without. "|" joins fields of which one is enough. BibLaTeX's names are among them.
REQUIRED = {
    "article": f"author title journal|journaltitle {_YEAR}",
    "book": f"author|editor title publisher {_YEAR}",
    "booklet": "title",
    "conference": f"author title booktitle {_YEAR}",
    "inbook": f"author|editor title chapter|pages|booktitle publisher {_YEAR}",
    "incollection": f"author title booktitle publisher {_YEAR}",
    "inproceedings": f"author title booktitle {_YEAR}",
    "manual": "title",
    "mastersthesis": f"author title school|institution {_YEAR}",
    "misc": "",
    "phdthesis": f"author title school|institution {_YEAR}",
    "proceedings": f"title {_YEAR}",
    "techreport": f"author title institution {_YEAR}",
    "unpublished": "author title note",
    "collection": f"editor title {_YEAR}",
    "online": "title url|doi|eprint",
    "patent": f"author title number {_YEAR}",
    "report": f"author title institution {_YEAR}",
    "thesis": f"author title type institution|school {_YEAR}",
}
_NO_WORKS = ("xdata", "set")
_BIBTEX_NAMES = {**SOURCES, "author": ("author", "editor"), "issued": ("year",)}
_REQUIRED_CHOICES = {kind: [choices.split("|") for choices in fields.split()] for kind, fields in REQUIRED.items()}


class BibWork(EditableWork):
    ampersand = r"\&"

    def __init__(self, entry: BibEntry) -> None:
        self.entry, self.key = entry, entry.key
        self._label = f"{entry.key} (line {entry.line})"
        self.parents: list[BibWork] = []
        """The entries that it inherits fields from."""

    @property
    def label(self) -> str:
        return self._label

    def reference(self, only: Collection[str] = ()) -> Reference:
        return self._with_parents(self._record(() if self.parents else only))

    def _with_parents(self, record: Record) -> Reference:
        if record.type == "xdata" or not self.parents:
            return to_reference(record)
        # A parent goes by the key that this entry's link has, whatever it was renamed to since.
        parents = [
            replace(parent._record(), key=key) for parent, key in zip(self.parents, self._parent_keys(), strict=False)
        ]
        return to_references([record, *parents])[0]

    def text(self, field: str) -> str:
        for each in self.entry.fields:
            if each.lower_name == field:
                return from_verbatim(self._latex(each))
        return ""

    def put(self, field: str, text: str) -> None:
        if existing := self._named(field):
            self._write(existing[0], to_verbatim(text))
        else:
            self.entry.fields.append(Field(field, f"{{{to_verbatim(text)}}}"))

    def remove(self, field: str) -> None:
        names = (field, CONFLICT + field)
        for each in [each for each in self.entry.fields if each.lower_name in names]:
            self._drop(each)

    def edit(self, field: str, edit: Edit) -> None:
        for each in self._named(field):
            if (text := expand(each.value, self.entry.strings)) is None:
                continue
            edited = each_name(text, edit) if field in ROLES else edit(text)
            if edited.endswith("\\") and not text.endswith("\\"):  # trimmed from "\ ", it would escape the brace
                edited += " "
            if not edited:
                self._drop(each)
            # Spacing alone is no reason to give up an @string name.
            elif edited != text and (each.value[1:-1] == text or edited.split() != text.split()):
                self._write(each, edited)

    def change_type(self, old: str, new: str) -> None:
        if self.entry.type.lower() == old:
            self.entry.type = new

    def blind(self) -> None:
        # A crossref would lead a reader, and BibTeX, to the real names.
        kept = (field for field in self.entry.fields if field.lower_name not in LINKING_FIELDS)
        self.entry.fields = [Field(field.name, f"{{{ANONYMOUS}}}") for field in kept]
        self.entry.key_comments, self.parents = "", []

    def links(self) -> list[str]:
        return self._keys_in(LINKING_FIELDS)

    def mentions(self) -> list[str]:
        cites = (cite[2] for field in self.entry.fields if "ite" in field.value for cite in _CITE.finditer(field.value))
        return [*self.links(), *(key for keys in cites for key in keys.replace(",", " ").split())]

    def relink(self, key_changes: Mapping[str, str]) -> None:
        for field in self.entry.fields:
            field.value = _CITE.sub(lambda cite: cite[1] + relinked(cite[2], key_changes), field.value)
        for name in LINKING_FIELDS:
            self.edit(name, lambda keys: relinked(keys, key_changes))

    def absorb(self, others: Sequence[EditableWork], merge: Merge) -> list[str]:
        conflicts = []
        for other in (other for other in others if isinstance(other, BibWork)):
            ours, theirs = self.entry.type, other.entry.type
            if ours.lower() == "misc":
                self.entry.type = theirs
            elif theirs.lower() not in (ours.lower(), "misc"):
                conflicts.append(f"type: kept @{ours} over @{theirs}")
            self.parents = self.parents or other.parents
            known = {field.lower_name for field in self.entry.fields}
            for field in other.entry.fields:
                copy = replace(field, value=other._portable(field))
                if field.lower_name not in known or field.lower_name.startswith(CONFLICT):
                    self.entry.fields.append(copy)
                else:
                    conflicts += self._combine(self._named(field.lower_name)[0], copy)
            self.entry.key_comments += other.entry.key_comments.replace(" %", "\n%", 1)
        return conflicts

    def faults(self) -> list[str]:
        kind, unfilled = self.entry.type.lower(), self._unfilled_requirements()
        faults = [
            f"@{kind} needs {' or '.join(name for name in choices if name not in _BIBLATEX_ONLY)}."
            for choices in unfilled
        ]
        names = [field.lower_name for field in self.entry.fields if not field.name.startswith(CONFLICT)]
        if len(set(names)) < len(names):
            faults += [f"{name} is given more than once." for name, count in Counter(names).items() if count > 1]
        faults += [f"No @string defines {name}." for name in self._undefined_strings()]
        if self.entry.fields and all(field.value[1:-1] == ANONYMOUS for field in self.entry.fields):
            return faults
        if not self.key:
            faults.append("It has no key, so it cannot be cited.")
        reported = {name for choices in unfilled for name in choices}

        def is_news(doubt: Doubt) -> bool:
            is_reported = kind in _NO_WORKS or not reported.isdisjoint(_BIBTEX_NAMES.get(doubt.field, ()))
            return not (doubt.kind is DoubtKind.MISSING and is_reported)

        # The doubts that an export recorded are about how a typed entry was read, not about its values.
        record = self._record()
        record.fields.pop(STATUS, None)
        reference = self._with_parents(record)
        return faults + [doubt.reason for doubt in (*reference.doubts, *validate(reference)) if is_news(doubt)]

    def _unfilled_requirements(self) -> list[list[str]]:
        kind = self.entry.type.lower()
        filled = self._filled().union(*(parent._filled() for parent in self.parents))
        if self.parents:
            # A parent's title is the book's, which only an @inbook may take for its own.
            filled |= {"booktitle"}
            if kind != "inbook" and not self._named("title"):
                filled.discard("title")
        return [choices for choices in _REQUIRED_CHOICES.get(kind, ()) if filled.isdisjoint(choices)]

    def _filled(self) -> set[str]:
        return {name for name, text in self._record().fields.items() if text.strip()}

    def _parent_keys(self) -> list[str]:
        return self._keys_in(("crossref", "xdata"))

    def _keys_in(self, names: Sequence[str]) -> list[str]:
        values = [self._latex(field) for field in self.entry.fields if field.lower_name in names]
        return " ".join(values).replace(",", " ").split()

    def _named(self, name: str) -> list[Field]:
        return [field for field in self.entry.fields if field.lower_name == name]

    def _latex(self, field: Field) -> str:
        if field.value[0] == "{" and "#" not in field.value:  # nearly always, and called for every field at each step
            return field.value[1:-1]
        text = expand(field.value, self.entry.strings)
        if text is None and field.lower_name == "month":  # feb # "~3"
            return latex_of(field.value, lambda name: self.entry.strings.get(name.lower(), name))
        return field.value if text is None else text

    def _portable(self, field: Field) -> str:
        """The value without its @string names, which may be defined below the entry that it moves to."""
        uses_strings = any(map(is_string_name, pieces(field.value)))
        text = expand(field.value, self.entry.strings)
        return f"{{{text}}}" if uses_strings and text is not None else field.value

    def _record(self, only: Collection[str] = ()) -> Record:
        backwards = reversed(self.entry.fields)
        fields = {field.lower_name: self._latex(field) for field in backwards if not only or field.lower_name in only}
        return Record(self.entry.type.lower(), self.key, fields)

    def _write(self, field: Field, latex: str) -> None:
        field.value = f'"{latex}"' if field.value[0] == '"' and not has_bare_quote(latex) else f"{{{latex}}}"

    def _drop(self, field: Field) -> None:
        """Its comments stay."""
        at = next(at for at, each in enumerate(self.entry.fields) if each is field)
        del self.entry.fields[at]
        comments = "\n" + field.comments[1:] if field.comments else ""
        if at:
            self.entry.fields[at - 1].comments += comments
        else:
            self.entry.key_comments += comments

    def _combine(self, ours: Field, theirs: Field) -> list[str]:
        """Keep the fuller value, by the rules for references. When neither covers the other, keep both."""
        name, texts = ours.lower_name, [self._latex(ours), self._latex(theirs)]
        if theirs.comments:
            ours.comments += "\n" + theirs.comments[1:]
        if texts[0] == texts[1]:
            return []
        if name in ("month", "day"):
            dates = (from_parts("2000", *((text, "") if name == "month" else ("1", text))) for text in texts)
            alone = [Reference(issued=date) for date in dates]
        else:
            alone = [to_reference(Record(self.entry.type.lower(), "", {name: text})) for text in texts]
        if says_all(*alone):
            return []
        if says_all(*reversed(alone)):
            ours.value = theirs.value
            return []
        if name == "note":
            self._write(ours, "; ".join(texts))
            return []
        self.entry.fields.append(Field(CONFLICT + name, theirs.value))
        kept, other = (" ".join(text.split()) for text in texts)
        return [f'{name}: kept "{kept}" over "{other}", which is now in {CONFLICT}{name}']

    def _undefined_strings(self) -> Iterator[str]:
        for field in self.entry.fields:
            if field.lower_name != "month":
                yield from undefined_strings(field.value, self.entry.strings)


def works_of(entries: Sequence[BibEntry]) -> list[BibWork]:
    works = [BibWork(entry) for entry in entries]
    by_key = {work.key.lower(): work for work in reversed(works)}
    for work in works:
        parents = [by_key.get(key.lower()) for key in work._parent_keys()]
        work.parents = [parent for parent in parents if parent] if all(parents) else []
    return works
