"""Putting a whole list into a CSL style, with its order, its numbers and its citations."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Reference, Status, StyledText
from docxcite.model.types import type_of
from docxcite.read.document import BULLET
from docxcite.read.styles import BOLD, ITALIC, UNDERLINE
from docxcite.styles import advice
from docxcite.styles.bibliography import Bibliography
from docxcite.styles.style import Style
from docxcite.text.abbreviations import Abbreviations
from docxcite.text.spelling import bare
from docxcite.word.citations import Form
from docxcite.word.editing.runs import stretches
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import list_layout, wording
from docxcite.word.rewriting.arranging import Arrangement, Ranks
from docxcite.word.rewriting.capitals import Capitals
from docxcite.word.rewriting.citation_wording import Follower
from docxcite.word.rewriting.citing import Cited
from docxcite.word.rewriting.edits import Comment, SetIndents
from docxcite.word.rewriting.entry_edits import EntryEditor, label_in_kind, with_author_spelled_out
from docxcite.word.rewriting.guesses import Guesses, without_doubts
from docxcite.word.rewriting.labels import Label, Labels
from docxcite.word.rewriting.listed import Item, Listed, lists_of
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, examples, short_name
from docxcite.word.rewriting.placeholders import StandIns
from docxcite.word.rewriting.plan import LeftAlone, Offer
from docxcite.word.rewriting.reading import Progress
from docxcite.word.rewriting.renaming import Renamer
from docxcite.word.rewriting.roster import Roster


class Restyler:
    """`write_list` comes first, and `follow` once every entry has its label."""

    def __init__(
        self, draft: WorkingCopy, outline: Outline, style: Style, roster: Roster, cited: Sequence[Cited]
    ) -> None:
        self._draft, self._outline, self._style = draft, outline, style
        self.entries = _changeable(outline, roster.entries)
        self._added = roster.added
        self._items: list[Item] = [*(listed for listed in self.entries if not listed.is_leaving), *roster.added]
        known = {item.reference.id for item in (*self.entries, *self._added)}
        self._cited = [each for each in cited if known.issuperset(reference.id for reference in each.references)]
        self._counted = [each for each in self._cited if each.counts]
        self._naming = StandIns(style, self._counted)
        options = outline.options
        self._guesses = Guesses(style, self._naming, accepted=options.accept_guesses)
        self._reasons = {item: self._reason_to_keep(item) for item in self._items}
        self._capitals = (
            Capitals(style, draft.document, roster.entries, options.flipped) if options.sentence_case else None
        )
        for item in (item for item in self._items if not self._reasons[item]):
            item.reference = self._capitals.recased(item.reference) if self._capitals else item.reference
        self._in_doubt = {
            item.reference.id
            for item in self._items
            if (self._reasons[item] and item.doubt()) or item in self._guesses.made
        }
        self._abbreviations = Abbreviations() if advice.wants_journal_abbreviations(style) else None
        self.stand_ins: dict[Item, Reference] = {}
        self.follows = False

    def write_list(self, progress: Progress, *, may_renumber: bool) -> Arrangement:
        arrangement = Arrangement(self._draft, self._outline, self.entries, self._added)
        if not self.entries:
            return arrangement
        self._decide_how_far_to_go()
        ranks = self._first_citations()
        works = sorted(self._items, key=lambda item: ranks.get(item.reference.id, len(ranks)))
        self._works = {item.reference.id: index for index, item in enumerate(works)}
        references = [self._named(item) for item in works]
        self._bibliography = Bibliography(self._style, references, self._with_fixed_letters())
        self.stand_ins = {
            item: each for item, each in zip(works, references, strict=True) if each.status is not Status.OK
        }
        self._nameless = self._find_nameless()
        self._arrange(arrangement, may_renumber)
        is_laid_out = self.follows or not (self._style.is_numeric or any(each.entry.label for each in self.entries))
        self._to_indent = (
            list_layout.entries_to_indent(self._draft, self._style, self.entries) if is_laid_out else set()
        )
        self._has_told_of_indent = False
        editor, above = EntryEditor(self._outline, arrangement), None
        for done, item in enumerate(arrangement.order):
            progress(done, len(arrangement.order))
            self._restyle(editor, item, above)
            above = item
        for listed in (listed for listed in self.entries if listed.is_leaving):
            editor.remove(listed)
        list_layout.offer_heading(self._draft, self._outline, self._style, self.entries)
        self._warn_of_missing_values()
        return arrangement

    def _work(self, item: Item) -> int:
        return self._works[item.reference.id]

    def _named(self, item: Item) -> Reference:
        """An entry that cannot be changed is cited by what it says, and not by its corrections."""
        if not self._reasons[item]:
            return self._with_journal_as_wanted(without_doubts(item.reference))
        is_uncorrected = isinstance(item, Listed) and item.reference.edited and self._reasons[item]
        if isinstance(item, Listed) and is_uncorrected and item.typed.creators and item.typed.issued:
            typed = item.typed
            return self._naming.of(replace(item.reference, names=typed.names, et_al=typed.et_al, issued=typed.issued))
        return self._naming.of(item.reference)

    def _with_journal_as_wanted(self, reference: Reference) -> Reference:
        if (
            not self._abbreviations
            or (short := advice.with_journal_abbreviated(reference, self._abbreviations)) is reference
        ):
            return reference
        if not self._outline.offers:
            name = reference.text_of("container-title")
            self._outline.offers.append(Offer("abbreviate", name, self._abbreviations.journal(name)))
        return short if self._outline.options.abbreviate else reference

    def _reason_to_keep(self, item: Item) -> str:
        if not isinstance(item, Listed):
            return item.doubt()
        if item.obstacle:
            return f"It is {item.obstacle}."
        if item.paragraph.note and bare(item.paragraph.text.text) not in bare(item.entry.text.text):
            return "It is part of a sentence in a note."
        return self._guesses.reason_to_keep(item)

    def _decide_how_far_to_go(self) -> None:
        """The numbers and the citations change together or not at all."""
        style, warn = self._style, self._outline.warnings.append
        linked = [each for each in self._counted if each.references]
        stuck = [each for each in linked if each.obstacle]
        stuck_numbers = [
            each for each in linked if each.is_by_number and (each.obstacle or (each.doubt() and not each.removed))
        ]
        is_labelled = any(listed.entry.label for listed in self.entries)
        if any(listed.paragraph.note for listed in self.entries):
            warn("The references are in notes, so they keep their places and their marks.")
        elif style.uses_notes:
            warn(f"{style.label} cites in footnotes. Only the list is restyled, and the citations stay in the text.")
        elif 2 * len(stuck) > len(linked):
            warn(f"Most citations cannot be changed, so only the entries' own text is restyled. {stuck[0].obstacle}")
        elif is_labelled and any(listed.obstacle and listed.entry.start for listed in self.entries):
            warn("Some entries cannot be given a new number, so the numbers and the citations stay as they are.")
        elif any(listed.letter for listed in self.entries):
            warn("Some works share a number, so the list keeps its order, and the citations keep their form.")
        else:
            self.follows = True
        self._keeps_order = (is_labelled or style.is_numeric) and not self.follows
        if self.follows and style.is_numeric and stuck_numbers:
            self._keeps_order = True
            warn(
                f"The list keeps its order and numbers, because {counted(len(stuck_numbers), 'citation')} could not "
                f"follow: {examples([each.text.text for each in stuck_numbers])}."
            )

    def _can_follow(self, cited: Cited) -> bool:
        return self.follows and not cited.doubt() and not cited.obstacle

    def _first_citations(self) -> dict[str, int]:
        following = (each for each in self._counted if self._can_follow(each) or (each.removed and self.follows))
        cited = (reference.id for each in following if each.sets_order for reference in each.references)
        return {key: rank for rank, key in enumerate(dict.fromkeys(cited))}

    def _with_fixed_letters(self) -> set[int]:
        """A 2020a has to stay wherever the entry, or one of its citations, stays."""
        staying = {
            reference.id for each in self._counted if not self._can_follow(each) for reference in each.references
        }
        lettered = {item.reference.id for item in self._items if item.reference.issued.suffix}
        kept = {item.reference.id for item in self._items if self._reasons[item] or not self.follows}
        return {self._works[key] for key in kept | (staying & lettered)}

    def _find_nameless(self) -> set[str]:
        """Numbered entries in doubt that a name and year would not tell from another. They keep their numbers."""
        alike = self._bibliography.cited_alike() if self.follows and not self._style.is_numeric else set()
        kept = (item for item in self._items if isinstance(item, Listed) and item.entry.label and self._reasons[item])
        return {listed.reference.id for listed in kept if self._work(listed) in alike}

    def _arrange(self, arrangement: Arrangement, may_renumber: bool) -> None:
        rank = {work: position for position, work in enumerate(self._bibliography.order)}
        ranks = {item: rank[self._work(item)] for item in self._items}
        for above, item in pairwise(self._items):
            if self._reasons[item] and isinstance(item, Listed) and item.leans_on_above and item.above is above:
                ranks[item] = ranks[above]
        wanted: dict[int, Ranks] = {} if self._keeps_order else {each.list_number: ranks for each in self.entries}
        arrangement.arrange(wanted, may_renumber=may_renumber)
        keeps_numbers = self._keeps_order or any(listed.is_numbered_by_word for listed in self.entries)
        has_numbers = all(listed.number is not None or listed.is_split_off for listed in self.entries)
        if not self.follows or (keeps_numbers and has_numbers):
            arrangement.number_as_before(lambda listed: not self._reasons[listed], may_renumber=may_renumber)
        else:
            arrangement.number_in_turn(restart=self._style.is_numeric)
        numbers = [(n if item.new_number is None else item.new_number) for n, item in enumerate(arrangement.order, 1)]
        self._bibliography.renumber(zip(numbers, map(self._work, arrangement.order), strict=True))

    def _restyle(self, editor: EntryEditor, item: Item, above: Item | None) -> None:
        work = self._work(item)
        formatted = self._bibliography.entry(work, self._work(above) if above and above.written else None)
        label, notes = self._label(item, formatted.label), []
        body = self._guesses.with_every_word(item, wording.complete(item, formatted.text))
        reason = self._reasons[item]
        if not reason and not bare(formatted.text.text):
            reason = f"{self._style.label} prints no entry for this kind of work, and cites it in the text alone."
        if not reason and isinstance(item, Listed) and (links := item.passage.lost_links(label + body.text)):
            reason = f"The style has no place for its link “{links[0]}”."
        mask = ITALIC | UNDERLINE | (0 if _is_mostly_bold(item.body) else BOLD)
        if reason:
            self._outline.left_alone.append(item.left_alone(reason))
            body, mask = with_author_spelled_out(item, item.body, above) if isinstance(item, Listed) else item.body, 0
            item.label = item.label if isinstance(item, Listed) else Label.of(item.reference)
        else:
            item.written = body.text
            lost = wording.omissions(item, formatted, body.text) if body.text != item.body.text else []
            issued = replace(item.reference.issued, suffix=self._bibliography.year_suffix(work))
            item.reference = replace(item.reference, issued=issued)
            item.label = Label.of(item.reference)
            notes += [f"{self._style.label} leaves out {'; '.join(lost)}."] if lost else []
            if isinstance(item, Listed) and item in self._guesses.made and body.text != item.body.text:
                notes.insert(0, self._guesses.note(item))
                comment = "\n".join([*notes, f"As typed: {' '.join(item.body.text.split())}"])
                self._outline.edits.append(Comment(item.entry.places[0], comment))
        has_number = not self.follows or self._style.is_numeric or item.reference.id in self._nameless
        number = item.number_in(label) if item.reference.id not in self._nameless else item.label.number
        item.label = replace(item.label, number=number if has_number else "")
        needs_a_look = bool(notes)
        if isinstance(item, Listed) and self.follows and not item.obstacle and self._unnumber(item, formatted.label):
            notes.append(f"Its number becomes {formatted.label}." if formatted.label else "Its number goes.")
        if isinstance(item, Listed) and item in self._to_indent and list_layout.indent(self._outline, item):
            notes += [] if self._has_told_of_indent else ["The list gets a hanging indent."]
            self._has_told_of_indent = True
        changes, count = self._outline.changes, len(self._outline.changes)
        editor.write(item, label, body, mask, notes, needs_a_look=needs_a_look)
        if self._capitals and len(changes) > count:
            changes[-1] = replace(changes[-1], unsure=self._capitals.unsure_in(item.reference, changes[-1].after.text))

    def _warn_of_missing_values(self) -> None:
        lacking: dict[str, list[str]] = defaultdict(list)
        for reference in (item.reference for item in self._items if item.written):
            for name in advice.missing_fields(self._style, reference):
                lacking[type_of(reference.type).label_of(name)].append(short_name(reference))
        self._outline.warnings += [
            f"{self._style.label} prints “{label}”, which is missing from: {'; '.join(names)}."
            for label, names in lacking.items()
        ]

    def _label(self, item: Item, new: str) -> str:
        """What is typed before the entry, or in the cell for its number."""
        model = item.model
        if item.reference.id in self._nameless:
            item.new_number = item.number
            return f"{model.entry.label} " if model.is_numbered_by_word else label_in_kind(item)
        if not self.follows or model.is_numbered_by_word:
            return label_in_kind(item)
        if model.number_cell:
            return new
        if not new:
            return "" if model.entry.label else model.typed_label  # a bullet stays
        gap = model.typed_label[len(model.typed_label.rstrip()) :]
        hangs = model.paragraph.first_line < 0 or model.paragraph.label == BULLET
        if model in self._to_indent:
            return f"{new}\t"
        return new + (gap or ("\t" if hangs else " "))

    def _unnumber(self, listed: Listed, label: str) -> bool:
        """A number that Word counts goes where the style has none, and a bullet gives way to a number."""
        if listed.number_cell or not (listed.paragraph.label == BULLET if label else listed.is_numbered_by_word):
            return False
        indexes = range(listed.first, -1, -1)  # the number may be in the cell before
        numbered = next(index for index in indexes if self._draft.document.paragraphs[index].label)
        hanging = (
            -listed.paragraph.first_line if listed.paragraph.first_line < 0 and not label else list_layout.HALF_INCH
        )
        self._outline.edits.append(SetIndents(numbered, max(listed.paragraph.left, hanging), -hanging, unnumbered=True))
        return True

    def follow(self, labels: Labels, settled: Collection[str]) -> None:
        """`settled` has the citations that an earlier run put into this style."""
        if not self.follows:
            return
        follower = Follower(self._bibliography, self._works, Renamer(self._counted, labels))
        follower.take_in_turn([each for each in self._counted if not each.removed and not _is_number_in_prose(each)])
        settled = () if self._outline.changes_text else settled
        reported = len(self._outline.left_alone)
        for cited in self._cited:
            if not cited.removed and not _is_number_in_prose(cited):
                self._follow(cited, follower, labels, settled)
        lookalikes = {cited.place for cited in self._cited if cited.is_lookalike}
        if behind := [left.text for left in self._outline.left_alone[reported:] if left.place not in lookalikes]:
            self._outline.warnings.append(
                f"{counted(len(behind), 'citation is', 'citations are')} not put into {self._style.label}. "
                f"See what is left alone, and change in Word: {examples(behind)}."
            )
        self._warn_of_numbers()

    def _follow(self, cited: Cited, follower: Follower, labels: Labels, settled: Collection[str]) -> None:
        outline = self._outline
        if cited.is_lookalike and not cited.goes_stale(labels):
            return
        cited.has_year = self._style.cites_year
        edits = follower.edits(cited)
        obstacle = cited.obstacle or cited.obstacle_to(edit.place for edit in edits or ())
        if any(reference.id in self._nameless for reference in cited.references):
            cited.leave(
                outline, "Its entry is in doubt, and a name would not tell it from another. Both keep their number."
            )
        elif reason := cited.doubt() or obstacle:
            if cited.counts or edits:
                cited.leave(outline, reason, cited.edited(edits).text.strip() if edits else "")
        elif edits and not edits[-1].text and cited.has_link():
            cited.leave(outline, "The style leaves nothing of it to carry its link.")
        elif edits and cited.text.text not in settled:
            rests_on_doubt = any(reference.id in self._in_doubt for reference in cited.references)
            is_guess = rests_on_doubt and cited.is_by_number and not self._style.is_numeric
            cited.follow(outline, edits, "Its entry is in doubt, so check the name and the year." * is_guess)
            cited.has_brackets |= self._style.is_numeric
        cited.is_restyled = edits is not None and not cited.is_left_alone

    def _warn_of_numbers(self) -> None:
        stuck = [each for each in self._counted if each.is_by_number and not self._can_follow(each)]
        meanings = [
            f"{each.text} means {', '.join(map(short_name, each.references))}" for each in stuck if each.references
        ]
        if meanings and not self._style.is_numeric:
            self._outline.warnings.append(
                f"The list loses its numbers, but {counted(len(meanings), 'citation')} could not follow. "
                f"Change these yourself: {'; '.join(dict.fromkeys(meanings))}."
            )
        found = {reference.id for each in self._counted for reference in each.references}
        unseen = [short_name(each.reference) for each in self._items if each.number and each.reference.id not in found]
        if unseen and not self._keeps_order and self._outline.changes:
            self._outline.warnings.append(
                f"No citation was found for {counted(len(unseen), 'numbered entry', 'numbered entries')} "
                f"({examples(unseen)}). If a picture or the text does cite one, change that number yourself."
            )


def _changeable(outline: Outline, entries: Sequence[Listed]) -> list[Listed]:
    """A list that a program keeps would lose our changes when that program next updates it."""
    own: list[Listed] = []
    for group in lists_of(entries):
        if kept := [listed for listed in group if listed.manager]:
            reason = f"It is {kept[0].obstacle}. Choose the style there, or have docxcite take the list over."
            outline.left_alone.append(LeftAlone("Reference list", counted(len(group), "entry", "entries"), reason))
        else:
            own += group
    return own


def _is_number_in_prose(cited: Cited) -> bool:
    """The 3 of "ref. 3" can take a new number, but not the brackets or the names of a style."""
    return cited.is_by_number and cited.citation.form is Form.BARE


def _is_mostly_bold(text: StyledText) -> bool:
    return 2 * sum(end - start for start, end, look in stretches(text) if look & BOLD) > len(text)
