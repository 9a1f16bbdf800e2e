"""docxcite search: the entries of any library that match, as lines or in any format."""

import argparse
import re
from pathlib import Path

from docxcite.cli import options, output
from docxcite.cli.messages import say, warn
from docxcite.errors import DocxciteError
from docxcite.formats import registry
from docxcite.library.exporting import references_text
from docxcite.library.file_search import search_file
from docxcite.library.search import Query, parse_year_range
from docxcite.model import Reference

_SUFFIXES_FOR_LINES = ("", ".txt")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("library", type=Path, metavar="LIBRARY", help="a bibliography, project or document; - is standard input")
    # With nargs="*", Python 3.11 takes no words after a flag.
    add("words", nargs="+", default=[], metavar="WORD", help="words to find in any field (optional)").required = False
    add("--author", action="append", default=[], metavar="NAMES", help='authors or editors, joined by "and"')
    add("--title", default="", metavar="WORDS", help='takes AND, OR, NOT and "phrases"; titles with all come first')
    add("--book-title", "--booktitle", default="", metavar="WORDS", help="a book, or the book that an entry is in")
    add("--journal", default="", metavar="WORDS", help="a journal, magazine or newspaper")
    add("--year", default="", metavar="YEARS", help="1998, 1990-1999, 1990- or -1999")
    add("--match-case", action="store_true", help="tell capitals from small letters")
    add("--whole-words", action="store_true", help="do not match parts of words")
    add("--whole-field", action="store_true", help="the text must be all of its field")
    add("--to", metavar="FORMAT", help=f"write the entries as {', '.join(registry.SHIPPED)}")
    add("-o", "--output", type=Path, metavar="FILE", help="write to this file in place of standard output")
    add("--force", action="store_true", help="replace the file even if it is a Sources.xml, document or project")
    options.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    query, chosen = _query(args), output.chosen_format(args.to, args.output)
    query.check()
    if args.output and not chosen and args.output.suffix.lower() not in _SUFFIXES_FOR_LINES:
        raise DocxciteError(f"{args.output}: no format has this suffix. Name one with --to, or use .txt for lines.")
    found, complete, searched = search_file(args.library, query, options.parse_options(args), warn)
    data = chosen.write(found) if chosen else "".join(f"{_line(each)}\n" for each in found).encode(errors="replace")
    output.write(data, args.output, [args.library], force=args.force)
    ranking = f" With all the title words: {complete:,}." if complete < len(found) else ""
    say(f"Found {len(found):,} of {references_text(searched)}.{ranking}")
    return 0


def _query(args: argparse.Namespace) -> Query:
    return Query(
        " ".join(args.words),
        " and ".join(args.author),
        args.title,
        args.book_title,
        args.journal,
        *parse_year_range(args.year),
        match_case=args.match_case,
        whole_words=args.whole_words,
        whole_field=args.whole_field,
    )


def _line(reference: Reference) -> str:
    """Tabs between the parts, for `cut`. Control characters in a file must not reach a terminal."""
    people, title = "; ".join(map(str, reference.creators)), reference.text_of("title") or reference.original
    parts = (reference.key, people, reference.issued.year_text, title, reference.text_of("container-title"))
    return "\t".join(re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", part) for part in parts)
