"""docxcite rewrite: write the references back into a copy of a document."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from docxcite.cli import look_up, options
from docxcite.cli.messages import say
from docxcite.errors import DocxciteError
from docxcite.styles import STYLE_NAMES

if TYPE_CHECKING:
    from docxcite.word.rewriting import Plan
    from docxcite.word.rewriting.plan import Change

_EXCERPT = 70
_WITH_A_STYLE = {
    "--accept-guesses": "restyle the entries in doubt by their best reading, and comment on each",
    "--sentence-case": "put titles in sentence case where the style wants it",
    "--heading": "give the list the style's heading",
    "--abbreviate": "abbreviate journals' names where the style wants it",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "With no option but -o, the sources go into Word's Current List and no text changes."
    parser.add_argument("document", type=Path, metavar="DOC.docx")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT.docx", help="the copy to write")
    parser.add_argument("--live", action="store_true", help="turn the citations and the list into Word's own fields")
    parser.add_argument("--fields", choices=("word", "zotero"), help="like --live, with this program's fields")
    parser.add_argument(
        "--style",
        default="",
        metavar="NAME|FILE.csl",
        help=f"reformat the list and its citations: {', '.join(STYLE_NAMES)}, another CSL style's name, or a file",
    )
    parser.add_argument(
        "--language", default="", metavar="CODE", help="the language of the style's own words, such as de or pt-BR"
    )
    parser.add_argument(
        "--project", type=Path, metavar="FILE.docxcite", help="use the answers and edits saved by the app"
    )
    parser.add_argument(
        "--dedupe", action="store_true", help="merge the list's duplicates, and point their citations to one entry"
    )
    parser.add_argument(
        "--take-over",
        action="store_true",
        help="treat the citations and list of Word, Zotero, Mendeley or EndNote as typed text. "
        "That program will no longer manage them",
    )
    for flag, effect in _WITH_A_STYLE.items():
        parser.add_argument(flag, action="store_true", help=f"with --style, {effect}")
    parser.add_argument("--no-tracking", action="store_true", help="change the text without tracked changes")
    parser.add_argument("--preview", action="store_true", help="print every change, and write nothing")
    look_up.add_argument(parser)
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    from docxcite.word import rewriting
    from docxcite.word.rewriting.planning import refuse_unless_word
    from docxcite.workspace import open_document

    if not args.preview:
        if args.output is None:
            raise DocxciteError(f"{args.document}: the copy needs a name. Add -o OUT.docx, or --preview.")
        rewriting.check_output(args.document, args.output)
    refuse_unless_word(args.document)
    for flag in _WITH_A_STYLE:
        if getattr(args, flag[2:].replace("-", "_")) and not args.style:
            say(f"{flag} does nothing without --style.")
    wanted = rewriting.Options(
        live=args.live or bool(args.fields),
        style=args.style,
        tracked=not args.no_tracking,
        language=args.language,
        dedupe=args.dedupe,
        take_over=args.take_over,
        fields=args.fields or "word",
        accept_guesses=args.accept_guesses,
        sentence_case=args.sentence_case,
        heading=args.heading,
        abbreviate=args.abbreviate,
    )
    outlook = open_document(args.document, args.project, options.parse_options(args))
    if args.look_up:
        from docxcite.workspace.looking_up import looked_up

        outlook, result = looked_up(outlook, look_up.show_progress)
        look_up.tell(result)
    plan = outlook.plan(wanted)
    if args.preview:
        print(*_changes(plan), *_reservations(plan), plan.summary(), *plan.what_is_left(), sep="\n")
        return 0
    notes: list[str] = []
    rewriting.save_copy(plan, args.output, notes.append)
    for change in plan.changes:
        if change.needs_a_look:
            say(f"{change.where}: {change.note}")
        if change.unsure:
            say(f"{change.where}: check the capitals of: {_unsure_words(change)}")
    for line in (*_reservations(plan), *notes, *plan.next_steps()):
        say(line)
    for line in (f"Wrote {args.output}: {plan.summary()}", *plan.what_is_left()):
        say(line)
    return 0


def _changes(plan: "Plan") -> Iterator[str]:
    for change in plan.changes:
        yield change.where
        yield f"  {'-' if change.kind.is_text else ' '} {_one_line(change.before.text)}"
        yield f"  + {_one_line(change.after.text)}"
        if change.note:
            yield f"  {change.note}"
        if change.unsure:
            yield f"  Check the capitals of: {_unsure_words(change)}"


def _reservations(plan: "Plan") -> Iterator[str]:
    for left in plan.left_alone:
        text = _one_line(left.text)
        yield f"Left alone: {left.where}: {text if len(text) <= _EXCERPT else text[:_EXCERPT] + '…'}\n  {left.reason}"
    named = {left.place for left in plan.left_alone}
    for question in (each for each in plan.questions if each.place not in named):
        yield f"To decide: {question.where}: {_one_line(question.text)}\n  {question.advice}"
    for warning in plan.warnings:
        yield f"Warning: {warning}"
    for offer in (each for each in plan.offers if not getattr(plan.options, each.option)):
        yield f"Add --{offer.option} to write “{offer.after}” for “{offer.before}”."
    if plan.managers and not plan.options.take_over and (plan.options.style or plan.options.live) and plan.left_alone:
        yield f"Add --take-over to treat what {' and '.join(plan.managers)} keeps here as typed text."


def _unsure_words(change: "Change") -> str:
    return ", ".join(change.after.text[slice(*word.span)] for word in change.unsure)


def _one_line(text: str) -> str:
    return " ".join(text.split())
