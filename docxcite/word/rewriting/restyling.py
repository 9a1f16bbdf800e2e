"""Putting a whole list into a CSL style, with its order, its numbers and its citations."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from docxcite.model import Reference, Status, StyledText
from docxcite.read.document import BULLET
from docxcite.read.styles import BOLD, ITALIC, SUPERSCRIPT, UNDERLINE
from docxcite.styles.bibliography import Bibliography
from docxcite.styles.style import Style
from docxcite.text.spelling import bare
from docxcite.word.editing import nodes
from docxcite.word.editing.moving import Rearrangement
from docxcite.word.editing.paragraph import stretches
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import wording
from docxcite.word.rewriting.citation_wording import Follower, edited
from docxcite.word.rewriting.citing import BY_NUMBER, Cited
from docxcite.word.rewriting.listed import Listed, blocks_of, lists_of, short_name
from docxcite.word.rewriting.placeholders import StandIns
from docxcite.word.rewriting.plan import Change, Kind, LeftAlone, Plan, counted, examples

_HALF_INCH = 720


class Restyler:
    """`run` edits the text. `rearrange` moves the entries, and comes after everything that edits by offsets."""

    def __init__(
        self, draft: WorkingCopy, plan: Plan, style: Style, entries: Sequence[Listed], cited: Sequence[Cited]
    ) -> None:
        self._draft, self._plan, self._style = draft, plan, style
        self._entries = _changeable(plan, entries)
        known = {listed.reference.id for listed in self._entries}
        self._cited = [each for each in cited if known.issuperset(reference.id for reference in each.references)]
        self._naming = StandIns(style, self._cited)
        self._reasons = {listed: self._reason_to_keep(listed) for listed in self._entries}
        self._rearrangements: list[Rearrangement] = []
        self._moved: dict[Listed, list[str]] = {}
        """Each with the people whose tracked changes stay behind."""
        self.order = list(entries)
        self.written: dict[Listed, str] = {}
        self.stand_ins: dict[Listed, Reference] = {}
        self.follows = False

    def run(self, progress: Callable[[int, int], None], settled: Collection[str]) -> None:
        """`settled` has the citations that an earlier run put into this style."""
        if not self._entries:
            return
        self._decide_how_far_to_go()
        ranks = self._first_citations()
        works = sorted(self._entries, key=lambda listed: ranks.get(listed.reference.id, len(ranks)))
        self._works = {listed.reference.id: index for index, listed in enumerate(works)}
        references = [self._naming.of(listed.reference) for listed in works]
        self._bibliography = Bibliography(self._style, references, self._with_fixed_letters())
        self.stand_ins = {
            listed: each for listed, each in zip(works, references, strict=True) if each.status is not Status.OK
        }
        self._nameless = self._find_nameless()
        placed = self._arranged()
        self._bibliography.renumber((number, self._work(listed)) for listed, number in placed.items())
        for listed, number in placed.items():
            listed.new_number = number if self.follows else 0
        above: Listed | None = None
        for done, listed in enumerate(placed):
            progress(done, len(placed))
            self._restyle(listed, above, done)
            above = listed if listed in self.written else None
        self.order = [*placed, *(listed for listed in self.order if listed not in placed)]
        if self.follows:
            self._follow(() if self._plan.changes_text else settled)

    def rearrange(self) -> None:
        for rearrangement in self._rearrangements:
            rearrangement.apply()

    def _work(self, listed: Listed) -> int:
        return self._works[listed.reference.id]

    def _reason_to_keep(self, listed: Listed) -> str:
        if listed.obstacle:
            return f"It is {listed.obstacle}."
        if listed.paragraph.note and bare(listed.paragraph.text.text) not in bare(listed.entry.text.text):
            return "It is part of a sentence in a note."
        misreading = self._naming.misreading(listed.reference)
        return listed.doubt() or (misreading.reason if misreading else "")

    def _decide_how_far_to_go(self) -> None:
        """The numbers and the citations change together or not at all."""
        style, warn = self._style, self._plan.warnings.append
        linked = [each for each in self._cited if each.references]
        stuck = [each for each in linked if each.obstacle()]
        stuck_numbers = [each for each in linked if each.citation.form in BY_NUMBER and (each.doubt() or each in stuck)]
        is_labelled = any(listed.entry.label for listed in self._entries)
        if any(listed.paragraph.note for listed in self._entries):
            warn("The references are in notes, so they keep their places and their marks.")
        elif style.uses_notes:
            warn(f"{style.label} cites in footnotes. Only the list is restyled, and the citations stay in the text.")
        elif 2 * len(stuck) > len(linked):
            warn(f"Most citations cannot be changed, so only the entries' own text is restyled. {stuck[0].obstacle()}")
        elif is_labelled and any(listed.obstacle and listed.entry.start for listed in self._entries):
            warn("Some entries cannot be given a new number, so the numbers and the citations stay as they are.")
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
        return self.follows and not cited.doubt() and not cited.obstacle()

    def _first_citations(self) -> dict[str, int]:
        cited = (reference.id for each in filter(self._can_follow, self._cited) for reference in each.references)
        return {key: rank for rank, key in enumerate(dict.fromkeys(cited))}

    def _with_fixed_letters(self) -> set[int]:
        """A 2020a has to stay wherever the entry, or one of its citations, stays."""
        staying = {reference.id for each in self._cited if not self._can_follow(each) for reference in each.references}
        lettered = {listed.reference.id for listed in self._entries if listed.reference.issued.suffix}
        kept = {listed.reference.id for listed in self._entries if self._reasons[listed] or not self.follows}
        return {self._works[key] for key in kept | (staying & lettered)}

    def _find_nameless(self) -> set[str]:
        """Numbered entries in doubt that a name and year would not tell from another. They keep their numbers."""
        alike = self._bibliography.cited_alike() if self.follows and not self._style.is_numeric else set()
        kept = (listed for listed in self._entries if listed.entry.label and self._reasons[listed])
        return {listed.reference.id for listed in kept if self._work(listed) in alike}

    def _arranged(self) -> dict[Listed, int]:
        """The entries in their new order, with their numbers."""
        rank = {work: position for position, work in enumerate(self._bibliography.order)}
        placed: dict[Listed, int] = {}
        for entries in lists_of(self._entries):
            ranks = {listed: rank[self._work(listed)] for listed in entries}
            for above, listed in pairwise(entries):
                if self._reasons[listed] and listed.body.text.startswith(tuple("-_–—―")):
                    ranks[listed] = ranks[above]  # its dash stands for the author above
            order = list(entries) if self._keeps_order else self._reordered(entries, ranks)
            if not self._keeps_order and order != sorted(entries, key=ranks.__getitem__):
                self._plan.warnings.append(
                    "Entries are put in order only between subheadings, and only where each has paragraphs of its "
                    "own without pictures or notes. Check the order of the list."
                )
            typed = [listed.number for listed in entries]
            keeps_numbers = self._keeps_order or any(listed.is_numbered_by_word for listed in entries)
            first = typed[0] if typed[0] == 1 and placed and self._style.is_numeric else len(placed) + 1
            for n, listed in enumerate(order):
                placed[listed] = (typed[n] or 0) if keeps_numbers and all(typed) else (first or 1) + n
        return placed

    def _reordered(self, entries: Sequence[Listed], ranks: dict[Listed, int]) -> list[Listed]:
        order = []
        for run in blocks_of(self._draft, entries):
            wanted = sorted(range(len(run)), key=[ranks[listed] for listed, _ in run].__getitem__)
            if wanted != sorted(wanted):
                rearrangement = Rearrangement(self._draft, [block for _, block in run], wanted)
                self._rearrangements.append(rearrangement)
                wanted = rearrangement.order
                self._moved |= {run[index][0]: rearrangement.revisers(index) for index in rearrangement.moved}
            order += [run[index][0] for index in wanted]
        return order

    def _restyle(self, listed: Listed, above: Listed | None, position: int) -> None:
        formatted = self._bibliography.entry(self._work(listed), self._work(above) if above else None)
        label = self._label(listed, formatted.label)
        body, notes, lost = wording.complete(listed, formatted.text), [], []
        reason = self._reasons[listed]
        if not reason and (links := listed.passage.lost_links(label + body.text)):
            reason = f"The style has no place for its link “{links[0]}”."
        mask = ITALIC | UNDERLINE | (0 if _is_mostly_bold(listed.body) else BOLD)
        if reason:
            self._plan.left_alone.append(listed.left_alone(reason))
            body, mask = listed.body, 0
        else:
            self.written[listed] = body.text
            lost = wording.omissions(listed, formatted, body.text) if body.text != listed.body.text else []
            issued = replace(listed.reference.issued, suffix=self._bibliography.year_suffix(self._work(listed)))
            listed.reference = replace(listed.reference, issued=issued)
            notes += [f"{self._style.label} leaves out {'; '.join(lost)}."] if lost else []
        before, after = listed.passage.text, StyledText.join([StyledText(label), body])
        is_changed = not listed.obstacle and listed.passage.rewrite(after, mask, mask | ITALIC | SUPERSCRIPT)
        if self.follows and not listed.obstacle and self._renumber_beside(listed, formatted.label):
            notes.append(f"Its number becomes {formatted.label}." if formatted.label else "Its number goes.")
            if cell := listed.number_cell:
                before = StyledText.join([cell.text, before], " ")
                after = StyledText.join([StyledText(formatted.label), after], " ").strip()
        if listed in self._moved:
            notes.append(f"It moves to place {position + 1}.")
        if revisers := self._moved.get(listed):
            notes.append(
                f"The tracked changes by {' and '.join(revisers)} stay at its old place, and its new text reads as if "
                "they were accepted. To reject any, do that in the original first."
            )
        if is_changed or notes:
            note, needs_a_look = " ".join(notes), bool(lost or revisers)
            self._plan.changes.append(Change(Kind.ENTRY, listed.where, before, after, note, needs_a_look))

    def _label(self, listed: Listed, new: str) -> str:
        """What is typed before the entry."""
        if listed.reference.id in self._nameless:
            return f"{listed.entry.label} " if listed.is_numbered_by_word else listed.typed_label
        if not self.follows or listed.is_numbered_by_word or listed.number_cell:
            return listed.typed_label
        if not new:
            return "" if listed.entry.label else listed.typed_label  # a bullet stays
        gap = listed.typed_label[len(listed.typed_label.rstrip()) :]
        hangs = listed.paragraph.first_line < 0 or listed.paragraph.label == BULLET
        return new + (gap or ("\t" if hangs else " "))

    def _renumber_beside(self, listed: Listed, label: str) -> bool:
        """A number in a cell of its own, one that Word counts, or a bullet that gives way to a number."""
        if listed.number_cell:
            return listed.reference.id not in self._nameless and listed.number_cell.rewrite(StyledText(label), 0, 0)
        if not (listed.paragraph.label == BULLET if label else listed.is_numbered_by_word):
            return False
        indexes = range(listed.first, -1, -1)  # the number may be in the cell before
        numbered = next(index for index in indexes if self._draft.document.paragraphs[index].label)
        properties = self._draft.revisions.before_changing(self._draft.element(numbered), "pPr")
        nodes.drop(properties, "numPr", "ind")
        nodes.put(properties, nodes.make("numPr", nodes.make("ilvl", val=0), nodes.make("numId", val=0)))
        hanging = -listed.paragraph.first_line if listed.paragraph.first_line < 0 and not label else _HALF_INCH
        side = "start" if self._draft.is_strict else "left"
        nodes.put(properties, nodes.make("ind", **{side: max(listed.paragraph.left, hanging), "hanging": hanging}))
        return True

    def _follow(self, settled: Collection[str]) -> None:
        follower, reported = Follower(self._bibliography, self._works), len(self._plan.left_alone)
        for cited in self._cited:
            cited.has_year = self._style.cites_year
            edits = follower.edits(cited) if len(cited.references) == len(cited.citation.items) else []
            if any(reference.id in self._nameless for reference in cited.references):
                reason = "Its entry is in doubt, and a name would not tell it from another. Both keep their number."
                self._plan.left_alone.append(cited.left_alone(reason))
            elif reason := cited.doubt() or cited.obstacle():
                hint = f" It would become {edited(cited, edits).text.strip()}" if edits else ""
                self._plan.left_alone.append(cited.left_alone(reason + hint))
            elif edits and not edits[-1].text and cited.has_link():
                self._plan.left_alone.append(cited.left_alone("The style leaves nothing of it to carry its link."))
            elif edits and cited.text.text not in settled:
                change = follower.apply(cited, edits)
                if not self._style.is_numeric and cited.citation.form in BY_NUMBER and _rests_on_doubt(cited):
                    note = "Its entry is in doubt, so check the name and the year."
                    change = replace(change, note=note, needs_a_look=True)
                self._plan.changes.append(change)
        if behind := [left.text for left in self._plan.left_alone[reported:]]:
            self._plan.warnings.append(
                f"{counted(len(behind), 'citation is', 'citations are')} not put into {self._style.label}. "
                f"See what is left alone, and change in Word: {examples(behind)}."
            )
        self._warn_of_numbers()

    def _warn_of_numbers(self) -> None:
        stuck = [each for each in self._cited if each.citation.form in BY_NUMBER and not self._can_follow(each)]
        meanings = [
            f"{each.text} means {', '.join(map(short_name, each.references))}" for each in stuck if each.references
        ]
        if meanings and not self._style.is_numeric:
            self._plan.warnings.append(
                f"The list loses its numbers, but {counted(len(meanings), 'citation')} could not follow. "
                f"Change these yourself: {'; '.join(dict.fromkeys(meanings))}."
            )
        found = {reference.id for each in self._cited for reference in each.references}
        unseen = [
            short_name(each.reference) for each in self._entries if each.number and each.reference.id not in found
        ]
        if unseen and not self._keeps_order and self._plan.changes:
            self._plan.warnings.append(
                f"No citation was found for {counted(len(unseen), 'numbered entry', 'numbered entries')} "
                f"({examples(unseen)}). If a picture or the text does cite one, change that number yourself."
            )


def _changeable(plan: Plan, entries: Sequence[Listed]) -> list[Listed]:
    """A list that a program keeps would lose our changes when that program next updates it."""
    own: list[Listed] = []
    for group in lists_of(entries):
        if kept := [listed for listed in group if listed.manager]:
            reason = f"It is {kept[0].obstacle}. Choose the style there, or turn the field into text first."
            plan.left_alone.append(LeftAlone("Reference list", counted(len(group), "entry", "entries"), reason))
        else:
            own += group
    return own


def _rests_on_doubt(cited: Cited) -> bool:
    return any(reference.status is not Status.OK for reference in cited.references)


def _is_mostly_bold(text: StyledText) -> bool:
    return 2 * sum(end - start for start, end, look in stretches(text) if look & BOLD) > len(text)
