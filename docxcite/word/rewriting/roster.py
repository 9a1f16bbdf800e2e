"""Which entries stay, which leave and which are added, as far as the document allows."""

from dataclasses import replace

from docxcite.library.alignment import Aligned, Alignment
from docxcite.library.carrying import RECALLED
from docxcite.library.intentions import FateKind
from docxcite.library.merging import merge_duplicates
from docxcite.model import Doubt, DoubtKind, Place, Reference, Status
from docxcite.word.editing.blocks import entry_obstacle, split
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting.edits import SplitParagraph
from docxcite.word.rewriting.listed import Added, Item, Listed, lists_of
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, examples, short_name
from docxcite.word.rewriting.plan import LeftAlone

_NOT_IN_LIBRARY = Doubt("", DoubtKind.NOT_IN_LIBRARY)


class Roster:
    def __init__(self, draft: WorkingCopy, outline: Outline, alignment: Alignment) -> None:
        self._draft, self._outline, self._alignment = draft, outline, alignment
        aligned = [each for each in alignment.own_entries if each.entry.places]
        self.unwanted = _unwanted(aligned)
        """The ids of the entries that the author took out of the library, but not out of the document."""
        if outline.options.dedupe:
            aligned = _deduped(aligned, draft, self.unwanted)
        self.entries: list[Listed] = []
        for each in aligned:
            reference = _unreviewed(each.reference) if each.reference.id in self.unwanted else each.reference
            self.entries.append(Listed(draft, reference, each.fate, self.entries[-1] if self.entries else None))
        self._name_heirs(aligned)
        for listed in self.entries:
            self._stay_if_it_must(listed)
            _follow_the_author_above(listed)
            self._split_off(listed)
        self.added: list[Added] = []
        self.unlisted = list(alignment.unlisted)
        """References for the Current List alone."""
        self._admit_additions()

    @property
    def staying(self) -> list[Listed]:
        return [listed for listed in self.entries if not listed.is_leaving]

    @property
    def items(self) -> list[Item]:
        """The entries of the copy."""
        return [*self.staying, *self.added]

    def report(self) -> None:
        outline = self._outline
        if not self.entries:
            outline.warnings.append("No reference list was found. Put a heading such as “References” above it.")
        for reference in (each for each in self._alignment.lost if each.edited):
            reason = "It was corrected, but the document no longer has it as it was read."
            outline.left_alone.append(LeftAlone(short_name(reference), reference.original, reason, reference.id))
        if names := list(map(short_name, self.unlisted)):
            outline.warnings.append(
                f"The Current List gets {counted(len(names), 'reference')} that you added, but the typed list does "
                f"not: {examples(names)}."
            )

    def _name_heirs(self, aligned: list[Aligned]) -> None:
        pairs = list(zip(aligned, self.entries, strict=True))
        heirs = {(each.owner, listed.list_number): listed for each, listed in pairs if not listed.is_leaving}
        for each, listed in pairs:
            if listed.fate is FateKind.MERGED:
                listed.heir = heirs[each.owner, listed.list_number]

    def _stay_if_it_must(self, listed: Listed) -> None:
        if not listed.is_leaving:
            return
        reason = (
            "in a note" if listed.paragraph.note else "one of several works under a number" if listed.letter else ""
        )
        if (
            reason := reason
            or ("" if listed.is_whole else listed.obstacle)
            or entry_obstacle(self._draft, listed.entry.places)
        ):
            self._outline.left_alone.append(listed.left_alone(f"It is {reason}, so take it out in Word."))
            listed.fate = listed.heir = None

    def _split_off(self, listed: Listed) -> None:
        """The planner's own copy is split too, so that it can tell whether the parts may move."""
        if listed.is_split_off:
            start = listed.entry.places[0].start
            gap = Place(listed.first, len(listed.paragraph.text.text[:start].rstrip()), start)
            self._outline.edits.append(SplitParagraph(gap))
            split(self._draft, gap)

    def _admit_additions(self) -> None:
        lists = {group[0].list_number: group for group in lists_of(self.entries) if _takes_additions(group)}
        known = {listed.list_number for listed in self.entries}
        for addition in self._alignment.additions:
            number = addition.list_number if addition.list_number in known else max(lists, default=0)
            added = Added(addition, number)
            if not (added.body or added.reference.creators or added.reference.text_of("title")):
                self._outline.left_alone.append(added.left_alone("It has no author or title yet."))
            elif number in lists:
                self.added.append(added)
            else:
                self.unlisted.append(addition.reference)


def _takes_additions(entries: list[Listed]) -> bool:
    return not any(listed.manager or listed.is_enclosed or listed.paragraph.note for listed in entries)


def _unwanted(aligned: list[Aligned]) -> set[str]:
    """Without a library, every entry is wanted. One that a rewrite put on record is too."""
    has_library = any(each.owner for each in aligned)
    absent = (each for each in aligned if has_library and not each.owner and each.reference.origin != RECALLED)
    dismissed = (each for each in aligned if each.fate is FateKind.NO_REFERENCE)
    return {each.reference.id for each in (*absent, *dismissed)}


def _unreviewed(reference: Reference) -> Reference:
    status = Status.REVIEW if reference.status is Status.OK else reference.status
    return replace(reference, status=status, doubts=(_NOT_IN_LIBRARY,), edited=False)


def _deduped(aligned: list[Aligned], draft: WorkingCopy, unwanted: set[str]) -> list[Aligned]:
    """Each list by itself. Notes rightly repeat a work."""
    result = list(aligned)
    for number in {each.entry.list_number for each in aligned}:
        indexes = [
            at
            for at, each in enumerate(aligned)
            if each.entry.list_number == number
            and not (each.is_leaving or each.reference.id in unwanted)
            and not draft.document.paragraphs[each.entry.places[0].paragraph].note
        ]
        for group, done in merge_duplicates([aligned[at].reference for at in indexes]).merges.items():
            members = [indexes[n] for n in group]
            kept = next(at for at in members if aligned[at].entry is done.reference.entry)
            owner, owners = aligned[kept].reference.id, {aligned[at].owner for at in members} - {""}
            for at, each in enumerate(aligned):
                if at in members or (each.owner in owners and each.entry.list_number == number):
                    result[at] = Aligned(each.reference, owner, FateKind.MERGED)
            result[kept] = Aligned(replace(done.reference, id=owner), owner, aligned[kept].fate)
    return result


def _follow_the_author_above(listed: Listed) -> None:
    """Where a dash stands for names that the author corrected, it stands for the corrected ones."""
    above, reference = listed.above, listed.reference
    if above and listed.leans_on_above and reference.creators == above.typed.creators != above.reference.creators:
        role = next((role for role, people in reference.names.items() if people is reference.creators), "author")
        if not (above.doubt() or above.obstacle or above.is_leaving):
            listed.reference = reference.with_names(role, above.reference.creators)
