"""Running the command that the arguments name, and turning its errors into a line and an exit status."""

import argparse
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence

from docxcite.cli import standard_output
from docxcite.cli.commands import COMMANDS
from docxcite.cli.messages import FAULT, report_fault, say, warn
from docxcite.errors import DocxciteError


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    # The tagger's matrices are small: more threads only cost start-up time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        if arguments and arguments[0] in COMMANDS:
            with standard_output.checked():
                return _run_command(arguments[0], arguments[1:])
        return _run_app(arguments)
    except DocxciteError as error:
        say(f"docxcite: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    except standard_output.PipeClosed:
        return 0
    except MemoryError:
        warn("there is not enough memory for this input. Close other programs, or split it into smaller files.")
        return 2
    except Exception as error:
        report_fault(error)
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
    with standard_output.checked():
        args = parser.parse_args(arguments)
    return window.run(args)
