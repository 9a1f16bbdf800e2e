"""Reviewing duplicates side by side."""

from docxcite.app.duplicates.window import DuplicatesWindow
from docxcite.app.host import Host
from docxcite.app.widgets import counted
from docxcite.library.duplicates import Group, find_groups
from docxcite.library.duplicates.reviewing import DuplicateReview


def open_duplicates(host: Host) -> None:
    references = host.library.references

    def show(groups: list[Group]) -> None:
        if groups:
            DuplicatesWindow(host, DuplicateReview(host.library, groups))
        else:
            host.inform("No duplicates", f"No work is listed twice among {counted(len(references))}.")

    host.run("Looking for duplicates", lambda progress: find_groups(references, progress), show)
