"""Which entries in doubt are restyled all the same: those whose doubts do not show, and guesses if they are wanted."""

import re
from dataclasses import replace

from docxcite.model import Doubt, DoubtKind, Person, Reference, Status, StyledText
from docxcite.model.types import NAME_FIELDS
from docxcite.parse import parse_entries
from docxcite.styles.advice import doubt_matters
from docxcite.styles.style import Style
from docxcite.text.identifiers import ADDRESS_START
from docxcite.text.spelling import bare
from docxcite.word.rewriting.listed import Item
from docxcite.word.rewriting.placeholders import StandIns, is_stand_in

# A caption that was taken into the list must not be turned into a reference, nor an entry that the author dropped.
_NEVER_GUESSED = (DoubtKind.MAY_BE_NO_REFERENCE, DoubtKind.NOT_IN_LIBRARY)
_CLOSING_LINK = re.compile(rf"(?<=\.) (?:{ADDRESS_START}|[\w.-]+\.\w+/)\S*\Z")


class Guesses:
    def __init__(self, style: Style, naming: StandIns, *, accepted: bool) -> None:
        self._style, self._naming, self._accepted = style, naming, accepted
        self.made: dict[Item, tuple[Doubt, ...]] = {}
        """The entries that are restyled by their best reading, with the doubts that show."""

    def reason_to_keep(self, item: Item) -> str:
        """Empty if it can be restyled. An accepted guess may give the item a better reference."""
        reference = item.reference
        may_guess = self._accepted and not any(each.kind in _NEVER_GUESSED for each in reference.doubts)
        if is_stand_in(reference) and may_guess and reference.entry:
            # The record of an earlier copy holds only what the entry was cited by.
            reference = replace(parse_entries([reference.entry])[0], id=reference.id)
        if reference.status is Status.FAILED or is_stand_in(reference):
            return item.doubt()
        if reference.status is Status.REVIEW and not reference.doubts:
            return item.doubt()
        showing = tuple(each for each in reference.doubts if doubt_matters(self._style, reference, each))
        misreading = self._naming.misreading(without_doubts(reference))
        if not (showing or misreading):
            item.reference = reference
            return ""
        if not self._accepted or any(each.kind in _NEVER_GUESSED for each in showing):
            return item.doubt() if showing or not misreading else misreading.reason
        if misreading:
            reference = reference.with_names("author", (Person(literal=misreading.argument("name")),))
        item.reference, self.made[item] = reference, (*showing, *filter(None, [misreading]))
        return ""

    def with_every_word(self, item: Item, text: StyledText) -> StyledText:
        """A doubted value that the style leaves out may belong to a field that it prints, so it joins the entry."""
        names = dict.fromkeys(each.field for each in self.made.get(item, ()) if each.field not in NAME_FIELDS)
        values = (item.reference.fields.get(name, "") for name in names)
        lost = [StyledText(f"{value.rstrip('.')}.") for value in values if bare(value) not in bare(text.text)]
        if not lost:
            return text
        # Words after an address would be taken for a part of it.
        end = link.start() if (link := _CLOSING_LINK.search(text.text)) else len(text)
        return StyledText.join(filter(None, [text.slice(0, end), *lost, text.slice(end).strip()]), " ")

    def note(self, item: Item) -> str:
        return " ".join(["Restyled by a guess.", *(each.reason for each in self.made[item])])


def without_doubts(reference: Reference) -> Reference:
    return replace(reference, status=Status.OK, doubts=())
