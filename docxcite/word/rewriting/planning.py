"""From a document and what the library wants of it to a plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.formats import sources
from docxcite.library.alignment import Alignment, align
from docxcite.library.library import Contents
from docxcite.model import Reference, StyledText
from docxcite.parse import ParseOptions
from docxcite.read import read_document
from docxcite.read.ooxml import W
from docxcite.read.opening import not_rewritable
from docxcite.read.package import Package
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.taking_over import take_over
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import word_styles, zotero_fields
from docxcite.word.rewriting.arranging import Arrangement, Ranks, by_alphabet
from docxcite.word.rewriting.citing import joined
from docxcite.word.rewriting.corrections import Corrector
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.edits import KeepRecord, TakeOver
from docxcite.word.rewriting.entry_edits import EntryEditor
from docxcite.word.rewriting.following import follow_as_typed
from docxcite.word.rewriting.labels import Label, Labels
from docxcite.word.rewriting.lettering import reletter
from docxcite.word.rewriting.listed import Item
from docxcite.word.rewriting.live import LiveFields, language_of
from docxcite.word.rewriting.meanings import Meanings
from docxcite.word.rewriting.outline import Outline
from docxcite.word.rewriting.phrasing import counted, program_name
from docxcite.word.rewriting.plan import Action, Change, Kind, Options, Plan
from docxcite.word.rewriting.reading import Progress, Reading, is_word_package, read
from docxcite.word.rewriting.record import Record
from docxcite.word.rewriting.roster import Roster
from docxcite.word.rewriting.verifying import ask_what_is_open, verified


def make_plan(
    path: Path,
    options: Options,
    reviewed: Sequence[Reference] = (),
    parse_options: ParseOptions | None = None,
    progress: Progress | None = None,
) -> Plan:
    """For one file and no workspace. `reviewed` has its references as the user left them."""
    refuse_unless_word(path)
    reading, contents = read(path, parse_options, progress), Contents(tuple(reviewed))
    name = next((each.entry.source for each in reviewed if each.entry), path.name)
    return plan_for(reading, align(reading.found, contents, name, reading.document), contents, name, options, progress)


def refuse_unless_word(path: Path) -> None:
    if not is_word_package(path):
        read_document(path)  # it has the better message for a file that is damaged, locked or missing
        raise not_rewritable(path)


def plan_for(
    reading: Reading,
    alignment: Alignment,
    contents: Contents,
    name: str,
    options: Options,
    progress: Progress | None = None,
) -> Plan:
    """`name` is the library's name for the document."""
    refuse_unless_word(reading.path)
    if isinstance(reading.record, DocxciteError):
        raise reading.record
    outline = Outline(options, warnings=list(reading.document.warnings))
    with Package(reading.path) as package:
        reading.refuse_if_out_of_date()
        # Planning asks this copy what can be edited, and then drops it.
        draft = WorkingCopy(Parts(package), reading.document, tracked=options.tracked)
        managers = tuple(dict.fromkeys(program_name(field.manager) for field in draft.fields if field.manager))
        if options.take_over:
            _take_over(draft, outline)
        planner = _Planner(draft, outline, Roster(draft, outline, alignment), contents, name, reading.record)
        labels = planner.run(progress or (lambda done, total: None))
        outline.warnings += _safeguards(package) if outline.edits else ()
    return verified(outline, reading, planner.cited, labels, planner.meanings.uncited(planner.cited), managers)


def _take_over(draft: WorkingCopy, outline: Outline) -> None:
    taken = take_over(draft)
    outline.warnings += taken.refused
    for manager in dict.fromkeys((*taken.citations, *taken.lists)):
        counts = ((taken.citations[manager], "citation"), (taken.lists[manager], "list"))
        what, program = " and ".join(counted(*each) for each in counts if each[0]), program_name(manager)
        note = f"{program} will no longer manage what it kept here: {what}."
        if outline.options.live and manager == outline.options.fields:
            note = f"What {program} kept here is made anew from the text that it shows: {what}."
        before, after = StyledText(what), StyledText("typed text")
        outline.changes.append(
            Change(Kind.FIELD, f"Taken over from {program}", before, after, note, action=Action.REMOVED)
        )
        outline.warnings.append(note)
    outline.edits += [TakeOver()] if taken.citations or taken.lists else []


def _safeguards(package: Package) -> Iterator[str]:
    if any(name.startswith("_xmlsignatures/") for name in package.zip.namelist()):
        yield "The document's digital signature will not be valid in the copy."
    settings = (package.xml(part) for part in package.related("settings"))
    rules = (rule for root in settings for rule in root.iterchildren(W + "documentProtection"))
    if any(rule.get(W + "enforcement") in ("1", "true", "on") for rule in rules):
        yield "Editing is restricted in the document, and so in the copy. See Review > Restrict Editing in Word."


class _Planner:
    def __init__(
        self, draft: WorkingCopy, outline: Outline, roster: Roster, contents: Contents, name: str, record: Record
    ) -> None:
        self._draft, self._outline, self._roster, self._record = draft, outline, roster, record
        self._sortings = [each for each in contents.sortings if each.document == name]
        self._before = {listed.reference.id: listed.label for listed in roster.entries}
        self.meanings = Meanings(draft, roster)
        self.cited = self.meanings.cited(name, contents.decisions, record.citations) if roster.entries else []
        self._order: list[Item] = []
        self._stand_ins: dict[Item, Reference] = {}
        self._follows_style = False
        self._word_style: word_styles.WordStyle | None = None
        self._is_numbered = sources.is_numbered([listed.reference for listed in roster.entries])

    def run(self, progress: Progress) -> Labels:
        options, counted = self._outline.options, [each for each in self.cited if each.counts]
        if (options.live or options.style) and counted:
            self._is_numbered = 2 * sum(each.is_by_number for each in counted) > len(counted)
        labels = self._restyle(progress) if options.style else self._keep_style()
        follow_as_typed(self._outline, self.cited, labels)
        ask_what_is_open(self._outline, self.cited, labels)  # what is asked about becomes no field
        progress(1, 1)
        current = self._fill_current_list(labels)
        if options.live and self._roster.entries:
            self._make_fields(current)
        if self._outline.changes_text:
            self._keep_record(current)
        self._roster.report()
        return labels

    def _labels(self) -> Labels:
        return Labels(self._before, {item.reference.id: item.label for item in self._roster.items})

    def _may_renumber(self) -> bool:
        """Not where most of the citations, or some of the entries, would be left with their old numbers."""
        by_number = [each for each in self.cited if each.counts and each.is_by_number]
        stuck = sum(bool(each.obstacle_to([each.place])) for each in by_number)
        is_stuck = any(listed.obstacle and listed.entry.start and listed.entry.label for listed in self._roster.staying)
        return 2 * stuck <= len(by_number) and not is_stuck

    def _restyle(self, progress: Progress) -> Labels:
        # The CSL processor is slow to import, and a list that keeps its style seldom needs it.
        from docxcite.styles.style import load_style
        from docxcite.word.rewriting.restyling import Restyler

        style = load_style(self._outline.options.style, self._outline.options.language)
        self.cited = joined(self.cited)
        restyler = Restyler(self._draft, self._outline, style, self._roster, self.cited)
        order = restyler.write_list(progress, may_renumber=self._may_renumber()).order
        self._order = list(dict.fromkeys([*order, *self._roster.items]))
        name, labels = f"{style.label} ({style.locale})", self._labels()
        restyler.follow(labels, self._record.settled if self._record.style == name else ())
        self._record, self._stand_ins = replace(self._record, style=name), restyler.stand_ins
        self._follows_style = restyler.follows
        if restyler.follows:
            self._is_numbered, self._word_style = style.is_numeric, word_styles.NAMESAKES.get(style.name)
        return labels

    def _keep_style(self) -> Labels:
        roster, may_renumber = self._roster, self._may_renumber()
        arrangement = Arrangement(self._draft, self._outline, roster.entries, roster.added)
        arrangement.arrange(dict(self._wanted_orders(may_renumber)), may_renumber=may_renumber)
        arrangement.number_as_before(lambda listed: listed.is_joined, may_renumber=may_renumber)
        self._order = arrangement.order
        dated = sum(each.counts and not each.is_by_number and each.has_year for each in self.cited)
        if 2 * dated > sum(each.counts for each in self.cited):
            reletter(self._order, roster.entries)
        editor = EntryEditor(self._outline, arrangement)
        Corrector(self._outline, roster.entries, editor).write(self._order)
        for listed in (listed for listed in roster.entries if listed.is_leaving):
            editor.remove(listed)
        return self._labels()

    def _wanted_orders(self, may_renumber: bool) -> Iterator[tuple[int, Ranks]]:
        for sorting in self._sortings:
            items = [item for item in self._roster.items if item.list_number == sorting.list_number]
            is_fixed = any(each.letter or each.manager for each in self._roster.staying if each in items)
            if is_fixed or (not may_renumber and any(item.number is not None for item in items)):
                self._outline.warnings.append(
                    "The list is not sorted, because its numbers or its entries cannot be changed."
                )
            elif sorting.by_citation:
                cited = dict.fromkeys(work.id for each in self.cited if each.sets_order for work in each.references)
                ranks = {key: rank for rank, key in enumerate(cited)}
                yield sorting.list_number, {item: ranks.get(item.reference.id, len(ranks)) for item in items}
            else:
                yield sorting.list_number, by_alphabet(items)

    def _fill_current_list(self, labels: Labels) -> CurrentList:
        roster, options = self._roster, self._outline.options
        current = CurrentList(self._draft.parts, self._outline)
        if options.is_for_zotero:  # its fields hold the records
            return current
        printed_by_word = {listed.reference.id for listed in roster.entries if listed.manager == "word"}
        # An entry that the user deleted from the library is no source, unless an update would then drop it.
        wanted = (item for item in self._order if options.live or item.reference.id not in roster.unwanted)
        entries = [(item.reference, item.written or item.body.text) for item in wanted]
        codes = [field.instruction for field in self._draft.fields if field.manager == "word"]
        is_live = options.live or bool(codes)
        unlisted = [(reference, "") for reference in roster.unlisted]
        current.include([*entries, *unlisted], printed_by_word, numbered=self._is_numbered, is_live=is_live)
        for item in self._order:
            if item.written or item.label.year != labels.before.get(item.reference.id, Label()).year:
                current.reletter(item.reference)
        leaving = [listed.reference for listed in roster.entries if listed.is_leaving]
        current.drop(leaving, in_use={word.strip('"') for code in codes for word in code.split()})
        return current

    def _make_fields(self, current: CurrentList) -> None:
        texts = [item.written or item.body.text for item in self._order]
        years = [each.has_year for each in self.cited if each.counts]
        style = self._word_style or word_styles.nearest(texts, self._is_numbered, years)
        options, parts = self._outline.options, self._draft.parts
        if options.is_for_zotero:
            chosen = zotero_fields.chosen_style(options.style, options.language) if self._follows_style else None
            theirs = chosen or zotero_fields.nearest_style(style, [each for each in self.cited if each.counts])
            zotero_fields.ZoteroFields(self._draft, self._outline, theirs).make(
                self._roster.entries, self._order, self.cited
            )
            return
        styles = next(map(parts.root, parts.package.related("styles")), None)
        live = LiveFields(self._draft, self._outline, current, self._draft.document.language or language_of(styles))
        live.make(self._roster.entries, self._order, self.cited, style)

    def _keep_record(self, current: CurrentList) -> None:
        """After a change of style, the entries left as typed are on record too: amid the new ones they read wrongly."""
        restyles = bool(self._outline.options.style)
        managed = {listed for listed in self._roster.entries if listed.manager}
        items = (item for item in self._order if (restyles or item.written) and item not in managed)
        record = self._record.with_entries(
            (item.written or item.body.text, self._stand_ins.get(item, item.reference), current.guid_of(item.reference))
            for item in items
        )
        # "(2019)" may be in doubt in one sentence and sure in the next.
        sure = {each.shown.text for each in self.cited if not each.doubt()}
        asked = (each for each in self.cited if each.place in self._outline.questions and not each.is_followed)
        doubts = {each.text.text: each.doubt() for each in asked if each.doubt() and each.text.text not in sure}
        if restyles:
            record = replace(record, settled=frozenset(sure), citations=doubts)
        else:
            record = replace(record, citations={**record.citations, **doubts})
        self._outline.edits.append(KeepRecord(record))
