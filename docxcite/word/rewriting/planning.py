"""Making a plan: every change is made in memory, and described as it is made."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from docxcite.errors import DocxciteError
from docxcite.formats import sources
from docxcite.model import Reference
from docxcite.parse import ParseOptions
from docxcite.read import read_document
from docxcite.read.ooxml import W
from docxcite.read.package import Package
from docxcite.word.editing.archive import Parts
from docxcite.word.editing.working_copy import WorkingCopy
from docxcite.word.rewriting import word_styles
from docxcite.word.rewriting.citing import BY_NUMBER, Cited, joined
from docxcite.word.rewriting.current_list import CurrentList
from docxcite.word.rewriting.gathering import Gathered, gather
from docxcite.word.rewriting.listed import Listed, short_name
from docxcite.word.rewriting.live import LiveFields, language_of
from docxcite.word.rewriting.outdated import cited_in, renamed
from docxcite.word.rewriting.plan import Kind, LeftAlone, Options, Plan, counted, examples
from docxcite.word.rewriting.record import RewriteRecord
from docxcite.word.rewriting.saving import is_word_package, stamp_of

Progress = Callable[[int, int], None]


def make_plan(
    path: Path,
    options: Options,
    reviewed: Sequence[Reference] | None = None,
    parse_options: ParseOptions | None = None,
    progress: Progress | None = None,
) -> Plan:
    """`reviewed` has the document's references as the user left them. Without it, the document is parsed."""
    if not is_word_package(path):
        read_document(path)  # it has the better message for a file that is damaged, locked or missing
        raise DocxciteError(f"{path}: only a .docx file can be rewritten. Open it in Word and save it as .docx.")
    plan = Plan(path, stamp_of(path), options)
    document = read_document(path)
    plan.warnings += document.warnings
    with Package(path) as package:
        parts = Parts(package)
        record = RewriteRecord(parts)
        gathered = gather(document, record, reviewed, parse_options, progress)
        _Rewrite(plan, parts, WorkingCopy(parts, document, tracked=options.tracked), gathered, record).run(progress)
        plan.parts = parts.changed()
        plan.warnings += _safeguards(package) if plan.parts else ()
    plan.changes.sort(key=lambda change: list(Kind).index(change.kind))
    plan.warnings[:] = dict.fromkeys(plan.warnings)
    return plan


def _safeguards(package: Package) -> Iterator[str]:
    if any(name.startswith("_xmlsignatures/") for name in package.zip.namelist()):
        yield "The document's digital signature will not be valid in the copy."
    settings = (package.xml(part) for part in package.related("settings"))
    rules = (rule for root in settings for rule in root.iterchildren(W + "documentProtection"))
    if any(rule.get(W + "enforcement") in ("1", "true", "on") for rule in rules):
        yield "Editing is restricted in the document, and so in the copy. See Review > Restrict Editing in Word."


class _Rewrite:
    def __init__(self, plan: Plan, parts: Parts, draft: WorkingCopy, gathered: Gathered, record: RewriteRecord) -> None:
        self._plan, self._parts, self._draft, self._gathered, self._record = plan, parts, draft, gathered, record
        self._entries = [Listed(draft, reference, n) for n, reference in enumerate(gathered.listed)]
        self._order = self._entries
        self._written: dict[Listed, str] = {}
        self._stand_ins: dict[Listed, Reference] = {}
        self._cited: list[Cited] = []
        self._is_numbered = sources.is_numbered(gathered.listed)
        self._word_style: word_styles.WordStyle | None = None
        self._moves: list[Callable[[], None]] = []

    def run(self, progress: Progress | None) -> None:
        options = self._plan.options
        if (options.live or options.style or renamed(self._entries)) and self._entries:
            self._cited = cited_in(self._draft, self._entries, restyles=bool(options.style))
            for cited in self._cited:
                if not any(reference.reviewed for reference in cited.references):
                    cited.earlier_doubt = self._record.doubtful_citations.get(cited.text.text, "")
        if (options.live or options.style) and self._cited:
            by_number = sum(cited.citation.form in BY_NUMBER for cited in self._cited)
            self._is_numbered = 2 * by_number > len(self._cited)
        if options.style:
            self._restyle(progress or (lambda done, total: None))
        elif any(listed.reference.edited for listed in self._entries):
            self._correct()
        current = self._fill_current_list()
        live = self._make_fields(current) if options.live and self._entries else None
        for move in self._moves:
            move()
        if live:
            live.finish()
        self._draft.finish()
        if self._plan.changes_text:
            self._keep_record(current)
        self._report_the_rest()

    def _restyle(self, progress: Progress) -> None:
        # The CSL processor is slow to import, and the Current List alone does not need it.
        from docxcite.styles.style import load_style
        from docxcite.word.rewriting.restyling import Restyler

        style = load_style(self._plan.options.style, self._plan.options.language)
        self._cited = joined(self._cited)
        restyler = Restyler(self._draft, self._plan, style, self._entries, self._cited)
        name = f"{style.label} ({style.locale})"
        restyler.run(progress, self._record.settled if self._record.style == name else ())
        self._record.style = name
        self._order, self._written, self._stand_ins = restyler.order, restyler.written, restyler.stand_ins
        self._moves.append(restyler.rearrange)
        if restyler.follows:
            self._is_numbered, self._word_style = style.is_numeric, word_styles.NAMESAKES.get(style.name)

    def _correct(self) -> None:
        from docxcite.word.rewriting.corrections import Corrector

        corrector = Corrector(self._plan, self._entries)
        corrector.run()
        self._written = corrector.written
        if outdated := [cited for cited in self._cited if cited.outdated]:
            self._plan.left_alone += [cited.left_alone(cited.outdated) for cited in outdated]
            self._plan.warnings.append(
                f"{counted(len(outdated), 'citation still has', 'citations still have')} an author or year that you "
                f"corrected in the list. Change in Word: {examples([cited.text.text for cited in outdated])}."
            )

    def _fill_current_list(self) -> CurrentList:
        current = CurrentList(self._parts, self._plan)
        printed_by_word = {listed.reference.id for listed in self._entries if listed.manager == "word"}
        # An entry that the user deleted from the library is no source, unless an update would then drop it.
        unwanted = set() if self._plan.options.live else self._gathered.deleted
        kept = (listed.reference for listed in self._order if listed.reference.id not in unwanted)
        references = [*kept, *self._gathered.added]
        current.include(references, printed_by_word, numbered=self._is_numbered)
        for listed in self._written if self._plan.options.style else ():
            current.reletter(listed.reference)
        return current

    def _make_fields(self, current: CurrentList) -> LiveFields:
        styles = next(map(self._parts.root, self._parts.package.related("styles")), None)
        live = LiveFields(self._draft, self._plan, current, language_of(styles))
        texts = [self._written.get(listed, listed.body.text) for listed in self._order]
        years = [cited.has_year for cited in self._cited]
        live.make(self._order, self._cited, self._word_style or word_styles.nearest(texts, self._is_numbered, years))
        return live

    def _keep_record(self, current: CurrentList) -> None:
        """After a change of style, the entries left as typed are on record too: amid the new ones they read wrongly."""
        for listed in self._entries if self._plan.options.style else self._written:
            if not listed.manager:
                text = self._written.get(listed, listed.body.text)
                self._record.remember(
                    text, self._stand_ins.get(listed, listed.reference), current.guid_of(listed.reference)
                )
        if self._plan.options.style:
            doubts = {cited.text.text: cited.doubt() for cited in self._cited if cited.doubt()}
            # "(2019)" may be in doubt in one sentence and sure in the next.
            sure = {cited.shown.text for cited in self._cited if not cited.doubt()}
            self._record.settled = frozenset(sure)
            self._record.doubtful_citations = {text: doubt for text, doubt in doubts.items() if text not in sure}
        self._record.save()

    def _report_the_rest(self) -> None:
        if not self._entries:
            self._plan.warnings.append("No reference list was found. Put a heading such as “References” above it.")
        for reference in self._gathered.stale:
            reason = "It was corrected, but the document no longer has it as it was read."
            self._plan.left_alone.append(LeftAlone(short_name(reference), reference.original, reason, reference.id))
        if added := [short_name(reference) for reference in self._gathered.added]:
            self._plan.warnings.append(
                f"The Current List gets {counted(len(added), 'reference')} that you added, but the typed list does "
                f"not: {examples(added)}."
            )
