"""A reference in the app as the actions see it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from docxcite.formats.bibtex import layout, to_record
from docxcite.library.merging import LINKING_FIELDS, Merge, relink
from docxcite.matching.fingerprint import ANONYMOUS
from docxcite.model import Date, Person, Reference, Status
from docxcite.model.types import DATE_FIELDS, NAME_FIELDS, PERIODICAL_TYPES, TEXT_FIELDS
from docxcite.validation import validate
from docxcite.xbib.names import Name, split_name
from docxcite.xbib.work import Edit, EditableWork

OWN = "csl:"
"""Before the app's own name for a field or type, where a script has BibTeX's."""

_DATES = {
    "year": "issued",
    "date": "issued",
    "urldate": "accessed",
    "origdate": "original-date",
    "origyear": "original-date",
}


class LibraryWork(EditableWork):
    def __init__(self, reference: Reference) -> None:
        self.original = self._now = reference
        self.key = reference.key

    @property
    def label(self) -> str:
        return short_name(self.original)

    def reference(self, only: Collection[str] = ()) -> Reference:
        return self._now if self._now.key == self.key else replace(self._now, key=self.key)

    def text(self, field: str) -> str:
        own = self._own_name(field)
        return self._now.text_of(own) or self._now.extra.get(own, "")

    def put(self, field: str, text: str) -> None:
        own = self._own_name(field)
        if own in TEXT_FIELDS:
            self._become(self._now.with_field(own, text))
        else:
            extra = {name: value for name, value in {**self._now.extra, own: text}.items() if value}
            self._become(replace(self._now, extra=extra))

    def remove(self, field: str) -> None:
        own, now = self._own_name(field), self._now
        if field in ("month", "day"):
            date = (
                replace(now.issued, day=None)
                if field == "day"
                else replace(now.issued, month=None, day=None, season="")
            )
            self._become(replace(now, issued=date))
        elif own in DATE_FIELDS:
            self._become(now.with_date(own, Date()))
        elif own in NAME_FIELDS:
            self._become(replace(now.with_names(own, ()), et_al=now.et_al - {own}))
        else:
            self.put(field, "")

    def edit(self, field: str, edit: Edit) -> None:
        own = self._own_name(field)
        if own in NAME_FIELDS:
            self._become(self._now.with_names(own, tuple(_edited(each, edit) for each in self._now.names.get(own, ()))))
        elif own not in DATE_FIELDS and (text := self.text(field)):
            self.put(field, edit(text))

    def change_type(self, old: str, new: str) -> None:
        now = self._now
        if old not in (OWN + now.type, self._entry_type()):
            return
        extra = {name: value for name, value in now.extra.items() if name != layout.OWN_TYPE}
        if not new.startswith(OWN):
            extra[layout.OWN_TYPE] = new.lower()
        kind = new.removeprefix(OWN) if new.startswith(OWN) else layout.csl_type(new.lower(), {})
        doubts = tuple(doubt for doubt in now.doubts if doubt.field != "type")
        status = Status.OK if now.status is Status.REVIEW and not doubts else now.status
        self._become(replace(now, type=kind, extra=extra, doubts=doubts, status=status))

    def blind(self) -> None:
        """Whatever is not named here goes, such as the entries as typed, which exports carry."""
        now, hidden = self._now, Date(literal=ANONYMOUS)
        self._now = Reference(
            now.type,
            dict.fromkeys(("title", *now.fields), ANONYMOUS),
            dict.fromkeys(now.names, (Person(literal=ANONYMOUS),)),
            issued=hidden if now.issued else Date(),
            accessed=hidden if now.accessed else Date(),
            original_date=hidden if now.original_date else Date(),
            key=now.key,
            reviewed=True,
            edited=True,
            id=now.id,
        )

    def links(self) -> list[str]:
        values = (self._now.extra.get(layout.UNKNOWN + name, "") for name in LINKING_FIELDS)
        return [key for value in values for key in value.replace(",", " ").split()]

    def relink(self, key_changes: Mapping[str, str]) -> None:
        self._now = relink(self._now, key_changes)

    def absorb(self, others: Sequence[EditableWork], merge: Merge) -> list[str]:
        self._now = replace(merge.reference, id=self._now.id)
        return [str(conflict) for conflict in merge.conflicts]

    def faults(self) -> list[str]:
        return [] if self.text("title") == ANONYMOUS else [doubt.reason for doubt in validate(self._now)]

    def bibtex_name(self, field: str) -> str:
        own = field.removeprefix(OWN)
        if own == field:
            return field
        if own == "container-title":
            if self._now.type in PERIODICAL_TYPES:
                return "journal"
            return "booktitle" if self._now.type in ("chapter", "paper-conference") else "howpublished"
        return "author" if own in NAME_FIELDS else layout.SOURCES.get(own, (own.rpartition(":")[2],))[0]

    def _become(self, changed: Reference) -> None:
        if changed != self._now:
            self._now = replace(changed, edited=True)

    def _entry_type(self) -> str:
        return to_record(Reference(self._now.type, extra=self._now.extra), "key").type

    def _own_name(self, field: str) -> str:
        """The field that would be exported under this BibTeX name."""
        if field.startswith(OWN):
            return field.removeprefix(OWN)
        if own := layout.ROLES.get(field) or _DATES.get(field):
            return own
        usual = layout.usual_sources(self._entry_type())
        for own, names in layout.SOURCES.items():
            name = self._now.extra.get(layout.CAME_FROM + own) or usual.get(own, names[0])
            if field in (name, layout.BIBLATEX_NAMES.get(name)):
                return own
        return layout.UNKNOWN + field


def short_name(reference: Reference) -> str:
    """Such as "Okafor 2014"."""
    who = reference.creators[0].surname if reference.creators else ""
    what = who or (reference.fields.get("title") or reference.original or reference.key)[:40]
    return f"{what} {reference.issued.year_text}".strip()


def _edited(person: Person, edit: Edit) -> Person:
    if person.literal:
        return person
    if not person.given:
        # Only flipping may split a lone surname. The comma keeps "García Márquez" from becoming "G. Márquez".
        flipped = edit(person.family)
        if "," in flipped and "," not in person.family:
            return Person(*split_name(flipped))
        return replace(person, family=edit(person.family + ",").removesuffix(","))
    written = str(Name(person.family, person.given, person.suffix))
    return person if (edited := edit(written)) == written else Person(*split_name(edited))
