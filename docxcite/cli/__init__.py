"""The command line. Each command is a module with `add_arguments` and `run`, imported only when used."""

import argparse
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

from docxcite.errors import DocxciteError

COMMANDS = {
    "convert": "turn reference lists into CSV, Sources.xml and other formats",
    "check": "compare a document's citations with its reference list",
    "rewrite": "write the references back into a copy of a document",
    "transform": "clean a BibTeX file with an xBib script",
    "search": "search a library",
    "serve": "share a BibTeX library on web pages",
    "accounts": "manage who may sign in to a served library",
    "tree": "test, explain, import and export regex trees",
}
FAULT = 70
"""The exit status for a fault of our own, as in sysexits.h."""


def say(message: str) -> None:
    """Messages go to standard error, which leaves standard output for results."""
    print(message, file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    # The tagger's matrices are small: more threads only cost start-up time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that cannot hold most names.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        if arguments and arguments[0] in COMMANDS:
            return _run_command(arguments[0], arguments[1:])
        return _run_app(arguments)
    except DocxciteError as error:
        say(f"docxcite: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader (`| head`) has what it wanted. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except MemoryError:
        say(
            "docxcite: there is not enough memory for this input. Close other programs, or split it into smaller files."
        )
        return 2
    except Exception as error:
        return _report_fault(error)


def _report_fault(error: Exception) -> int:
    from docxcite.log import log_path, write_log

    if not write_log(error):
        raise error
    cause = " ".join(f"{type(error).__name__}: {error}".split())
    say(f"docxcite: a fault in docxcite stopped the work ({cause}). Please report it with the log {log_path()}")
    return FAULT


def _run_command(name: str, arguments: list[str]) -> int:
    # References are many small objects without cycles, which the default threshold would scan again and again.
    gc.set_threshold(50_000, 20, 100)
    command = importlib.import_module(f"docxcite.cli.{name}")
    summary = COMMANDS[name]
    parser = argparse.ArgumentParser(prog=f"docxcite {name}", description=f"{summary[0].upper()}{summary[1:]}.")
    command.add_arguments(parser)
    status: int = command.run(parser.parse_args(arguments))
    return status


def _run_app(arguments: list[str]) -> int:
    from docxcite import __version__
    from docxcite.cli import window

    parser = argparse.ArgumentParser(
        prog="docxcite",
        usage="docxcite [FILE...]\n       docxcite COMMAND [--help] ...",
        description="Edit the reference lists in Word documents. Without a command, the app opens.",
        epilog="commands:\n" + "\n".join(f"  {name:11}{summary}" for name, summary in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"docxcite {__version__}")
    window.add_arguments(parser)
    return window.run(parser.parse_args(arguments))
