"""The command line. Each command is a module with `add_arguments` and `run`, imported only when used."""

from docxcite.cli.dispatch import main

__all__ = ["main"]
