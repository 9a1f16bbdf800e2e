"""The steps from a list of entries to its references."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from docxcite.model import Candidate, Doubt, DoubtKind, Entry, Reference
from docxcite.model.types import PERIODICAL_TYPES
from docxcite.parse.bare_names import settle_bare_names
from docxcite.parse.build import build_reference
from docxcite.parse.checks import with_status
from docxcite.parse.confidence import Choice
from docxcite.parse.kinds import guess_type
from docxcite.parse.learnt import shipped
from docxcite.parse.options import ParseOptions
from docxcite.parse.periodicals import settle_periodicals
from docxcite.parse.repeats import resolve_repeats
from docxcite.parse.tree import Forest, TreeResult, load_forest, second_opinion

# Enough entries to learn a list's habits from, and few enough for flat memory.
_CHUNK = 400
# How often progress is reported, and so how soon Cancel works.
_STEP = 100
# A worker takes about as long to start as two chunks take to parse.
_WORTH_A_WORKER = 4
_NO_TREE = TreeResult((), "", False)
_COMPARED = ("author", "issued", "title", "container-title")


def parse_list(
    entries: Sequence[Entry],
    options: ParseOptions,
    records: Sequence[Reference],
    progress: Callable[[int, int], None] | None,
) -> list[Reference]:
    size = -(-len(entries) // (len(entries) // _CHUNK + 1)) or 1
    chunks = [entries[first : first + size] for first in range(0, len(entries), size)]
    forest = _forest(options)
    choices: list[Choice] = []

    def report(done: int) -> None:
        if progress:
            progress(len(choices) + done, len(entries))

    for chunk, ready in zip(chunks, _from_second_core(chunks, options, records), strict=True):
        choices += ready or _read(chunk, forest, options.engine, records, report)
    references: list[Reference] = []
    for reference, choice in zip(settle_bare_names([each.reference for each in choices]), choices, strict=True):
        references.append(
            with_status(resolve_repeats(reference, references[-1] if references else None), choice.evidence)
        )
    report(0)
    return settle_periodicals(references, options)


def _forest(options: ParseOptions) -> Forest | None:
    return load_forest(options.trees) if options.engine != "tagger" else None


def _from_second_core(
    chunks: list[Sequence[Entry]], options: ParseOptions, records: Sequence[Reference]
) -> Iterable[list[Choice] | None]:
    if not options.second_core or len(chunks) < _WORTH_A_WORKER:
        return [None] * len(chunks)
    from docxcite.worker_process import worked_ahead

    return worked_ahead(partial(_read_in_worker, options, records), chunks)


def _read_in_worker(options: ParseOptions, records: Sequence[Reference], chunk: Sequence[Entry]) -> list[Choice]:
    return _read(chunk, _forest(options), options.engine, records, lambda _: None)


def _read(
    chunk: Sequence[Entry],
    forest: Forest | None,
    engine: str,
    records: Sequence[Reference],
    report: Callable[[int], None],
) -> list[Choice]:
    """The steps that need no entry from outside the chunk."""
    matches: list[TreeResult] = []
    for start in range(0, len(chunk), _STEP):
        report(start)
        part = chunk[start : start + _STEP]
        matches += forest.match_all(part) if forest else [_NO_TREE] * len(part)
    choices = map(Choice, map(_by_tree, chunk, matches)) if engine == "tree" else _by_both(chunk, matches, records)
    return [
        Choice(_with_tree_notes(each, match), evidence)
        for (each, evidence), match in zip(choices, matches, strict=True)
    ]


def _with_tree_notes(reference: Reference, match: TreeResult) -> Reference:
    if match.timed_out:
        doubt = Doubt("", DoubtKind.PATTERN_TIMED_OUT)
        reference = replace(reference, doubts=(*reference.doubts, doubt))
    return replace(reference, closest_node=match.closest) if match.closest else reference


def _by_both(entries: Sequence[Entry], matches: Sequence[TreeResult], records: Sequence[Reference]) -> list[Choice]:
    # NumPy and the weights are loaded only when they are needed.
    from docxcite.parse.choosing import choose
    from docxcite.parse.records import Records
    from docxcite.parse.tagger import tag

    tagged = {
        index: tagging
        for index, tagging in enumerate(tag(entries))
        if tagging and (matches[index].learned or not any(map(_is_users, matches[index].candidates)))
    }
    chosen = choose(
        [entries[index] for index in tagged],
        list(tagged.values()),
        [[each for each in matches[index].candidates if not _is_users(each)] for index in tagged],
        Records(records) if records else None,
        partial(guess_type, shipped().types),
    )
    readings = []
    for index, (entry, match) in enumerate(zip(entries, matches, strict=True)):
        if index not in tagged:
            readings.append(Choice(_by_tree(entry, match)))
        elif match.learned:
            readings.append(Choice(second_opinion(_by_tree(entry, match), with_status(*next(chosen)))))
        else:
            readings.append(next(chosen))
    return readings


def _by_tree(entry: Entry, match: TreeResult) -> Reference:
    candidates = tuple(filter(_is_users, match.candidates)) or match.candidates
    if not candidates:
        unread = build_reference(entry, Candidate("document", ()))
        return replace(unread, doubts=(Doubt("", DoubtKind.NO_PATTERN),))
    best, *others = (build_reference(entry, candidate) for candidate in candidates)
    disputed = [field for field in _COMPARED if any(other.text_of(field) != best.text_of(field) for other in others)]
    if not disputed and any(
        other.type != best.type and {other.type, best.type} - set(PERIODICAL_TYPES) for other in others
    ):
        disputed = ["type"]
    doubts = [Doubt(field, DoubtKind.PATTERNS_DISAGREE) for field in disputed[:1]]
    return replace(best, doubts=(*doubts, *best.doubts), candidates=candidates)


def _is_users(candidate: Candidate) -> bool:
    return candidate.origin.startswith("user:")
