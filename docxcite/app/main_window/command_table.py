"""Every command of the main window: its label, what it does, its keys, and when it is possible."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from docxcite.app.main_window import guide, lazy_windows
from docxcite.app.main_window.preferences_dialog import PreferencesDialog
from docxcite.app.opening.opener import Opener
from docxcite.app.review.remembered_dialog import RememberedDialog
from docxcite.app.saving.saver import Saver
from docxcite.app.services.command_ids import CommandId as Id
from docxcite.app.services.commands import Command, Commands
from docxcite.app.services.host import Host
from docxcite.app.widgets.base_dialog import Action
from docxcite.app.widgets.clipboard import send_to_focus
from docxcite.app.widgets.shortcuts import Shortcut

if TYPE_CHECKING:
    from docxcite.app.editor.editor import Editor

GetEditor = Callable[[], "Editor"]
"""The editor is built later than the commands, once the empty window has shown."""


def make_commands(host: Host, opener: Opener, saver: Saver, editor: GetEditor, leave: Action) -> Commands:
    show_guide = Command(
        Id.GUIDE, "Quick guide and keys", lambda: guide.open_guide(host, commands), Shortcut("F1", mac="Mod-slash")
    )
    commands: Commands = Commands(
        host,
        [
            *_file(host, opener, saver, leave),
            *_edit(host, editor),
            *_selected_entries(host, editor),
            *_review(host, editor),
            *_clean_up(host),
            *_tools(host),
            show_guide,
            Command(Id.SAMPLE, "Try the sample", opener.open_sample),
            Command(Id.ABOUT, "About docxcite", partial(guide.about, host)),
        ],
    )
    return commands


def _file(host: Host, opener: Opener, saver: Saver, leave: Action) -> list[Command]:
    filled, system = host.library.__len__, host.root.winsys
    quit_keys = None if system == "aqua" else Shortcut("Mod-q")  # macOS binds its own

    def paste() -> None:
        try:
            text = host.root.clipboard_get()
        except tk.TclError:  # it is empty, or holds no text
            text = ""
        opener.paste(text)

    return [
        Command(Id.NEW, "New", lambda: saver.when_safe(saver.start_empty), Shortcut("Mod-n")),
        Command(Id.OPEN, "Open…", opener.choose, Shortcut("Mod-o")),
        Command(Id.CLEAR_RECENT, "Clear this list", lambda: host.change_settings(recent=())),
        Command(Id.PASTE_REFERENCES, "Paste references…", paste, Shortcut("Mod-Shift-v")),
        Command(Id.PICK_LIST, "Pick the list in a document…", opener.pick_paragraphs),
        Command(Id.SAVE, "Save project", saver.save, Shortcut("Mod-s"), lambda: filled() or saver.work.path),
        Command(Id.SAVE_AS, "Save project as…", saver.save_as, Shortcut("Mod-Shift-s"), filled),
        Command(Id.EXPORT, "Export…", partial(lazy_windows.export, host), Shortcut("Mod-e"), filled),
        Command(Id.MASTER_LIST, "Add to Word’s master list…", partial(lazy_windows.master_list, host), None, filled),
        Command(Id.WRITE_BACK, "Write back to the document…", partial(lazy_windows.write_back, host), None, filled),
        Command(Id.QUIT, "Exit" if system == "win32" else "Quit", leave, quit_keys),
    ]


def _edit(host: Host, editor: GetEditor) -> list[Command]:
    library, redo_keys = host.library, Shortcut("Mod-Shift-z", windows="Mod-y")
    return [
        Command(Id.UNDO, "Undo", host.undo, Shortcut("Mod-z"), lambda: library.can_undo, lambda: library.undo_label),
        Command(Id.REDO, "Redo", host.redo, redo_keys, lambda: library.can_redo, lambda: library.redo_label),
        Command(Id.CUT, "Cut", partial(send_to_focus, host.root, "<<Cut>>")),
        Command(Id.COPY, "Copy", partial(send_to_focus, host.root, "<<Copy>>")),
        Command(Id.PASTE, "Paste", partial(send_to_focus, host.root, "<<Paste>>")),
        Command(Id.SEARCH, "Search", lambda: editor().table.focus_search(), Shortcut("Mod-f"), library.__len__),
        Command(Id.SELECT_ALL, "Select all entries", lambda: editor().table.select_all(), None, library.__len__),
        Command(Id.ADD_ENTRY, "Add entry", lambda: editor().add_entry(), Shortcut("Mod-Shift-n")),
        Command(
            Id.ADD_FROM_FILE,
            "Add to the document from a file…",
            lambda: editor().document.add_from_file(),
            None,
            library.__len__,
        ),
        Command(Id.ADD_BY_DOI, "Add by DOI…", partial(lazy_windows.add_by_doi, host)),
        Command(Id.PREFERENCES, "Preferences…", partial(PreferencesDialog, host)),
    ]


def _selected_entries(host: Host, editor: GetEditor) -> list[Command]:
    def some() -> bool:
        return bool(host.listing.selection)

    def one_typed() -> bool:
        return len(host.listing.selection) == 1 and host.selected()[0].entry is not None

    return [
        Command(Id.CONFIRM, "Mark as correct", lambda: editor().confirm(), Shortcut("Mod-Return"), some),
        Command(
            Id.SELECT_WORDS,
            "Select words in the entry",
            lambda: editor().detail.entry.focus_doubt(),
            Shortcut("F2", mac="Mod-i"),
            one_typed,
        ),
        Command(
            Id.CHANGE_TYPE_OR_FIELD,
            "Change type or field…",
            lambda: editor().change_type_or_field(),
            Shortcut("Mod-t"),
            some,
        ),
        Command(Id.SPLIT, "Split entry…", lambda: editor().split(), Shortcut("Mod-k"), one_typed),
        Command(Id.MERGE, "Merge entries", lambda: editor().actions.merge(), Shortcut("Mod-j"), some),
        Command(Id.REPARSE, "Reparse", lambda: editor().actions.reparse(), Shortcut("Mod-Shift-r"), some),
        Command(Id.DELETE, "Delete", lambda: editor().actions.delete(), None, some),
        Command(
            Id.REMOVE_FROM_DOCUMENT,
            "Remove from the document",
            lambda: editor().document.remove(),
            None,
            lambda: some() and editor().document.can_remove(),
        ),
        Command(
            Id.ADD_TO_DOCUMENT,
            "Add to the document",
            lambda: editor().document.add_selected(),
            None,
            lambda: some() and editor().document.can_add(),
        ),
    ]


def _review(host: Host, editor: GetEditor) -> list[Command]:
    listing = host.listing
    return [
        Command(
            Id.REVIEW,
            "Review doubtful entries…",
            lambda: editor().review(),
            Shortcut("Mod-r"),
            lambda: listing.doubtful,
        ),
        Command(
            Id.CORRECT_SIMILAR,
            "Correct similar entries…",
            lambda: editor().detail.offer.present(),
            Shortcut("Mod-l"),
            lambda: listing.rows and editor().detail.offer.available,
        ),
        Command(Id.REMEMBERED_ANSWERS, "Remembered answers…", partial(RememberedDialog, host)),
    ]


def _clean_up(host: Host) -> list[Command]:
    titles = {
        Id.ABBREVIATE: "Abbreviate",
        Id.FLIP_NAMES: "Flip names",
        Id.DECLUTTER: "Declutter",
        Id.CAPITALIZE: "Capitalize",
        Id.SENTENCE_CASE: "Sentence case",
        Id.LOWERCASE: "Lowercase",
        Id.REMOVE_FIELDS: "Remove fields",
        Id.REMOVE_DUPLICATES: "Remove duplicates",
        Id.PREFER_LINK: "Prefer DOI or URL",
        Id.REPLACE_TYPE: "Change type",
        Id.MAKE_ANONYMOUS: "Make anonymous",
        Id.GENERATE_KEYS: "Generate keys",
        Id.RENAME_KEY: "Rename key",
        Id.VALIDATE: "Validate",
        Id.RUN_SCRIPT: "Run an xBib script",
    }
    return [
        Command(each, f"{title}…", partial(lazy_windows.clean_up, host, each, title), None, host.library.__len__)
        for each, title in titles.items()
    ]


def _tools(host: Host) -> list[Command]:
    filled = host.library.__len__
    return [
        Command(
            Id.ADVANCED_SEARCH, "Advanced search…", partial(lazy_windows.search, host), Shortcut("Mod-Shift-f"), filled
        ),
        Command(
            Id.FIND_DUPLICATES, "Find duplicates…", partial(lazy_windows.duplicates, host), Shortcut("Mod-d"), filled
        ),
        Command(Id.CHECK_CITATIONS, "Check citations…", partial(lazy_windows.check, host), None, filled),
        Command(Id.LOOK_UP, "Look up in Crossref…", partial(lazy_windows.look_up, host), None, filled),
        Command(Id.TREE_EDITOR, "Tree editor…", partial(lazy_windows.tree_editor, host)),
        Command(
            Id.LEARN_PATTERN,
            "Learn a pattern from this entry…",
            partial(lazy_windows.learn, host),
            None,
            lambda: host.listing.selection,
        ),
    ]
