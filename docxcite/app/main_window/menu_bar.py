"""Where each command stands in the menu bar."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import ttkbootstrap as ttk

from docxcite.app.services.command_ids import CommandId as Id
from docxcite.app.services.command_menu import ENTRY_COMMANDS, CommandMenu, add_item
from docxcite.app.services.commands import Command, Commands
from docxcite.app.services.host import Host
from docxcite.app.settings import THEMES

# None is a separator.
# fmt: off
_FILE_BEFORE_RECENT = (Id.NEW, Id.OPEN)
_FILE_AFTER_RECENT = (
    Id.PASTE_REFERENCES, Id.PICK_LIST, None,
    Id.SAVE, Id.SAVE_AS, None,
    Id.EXPORT, Id.MASTER_LIST, Id.WRITE_BACK,
)
_EDIT = (
    Id.UNDO, Id.REDO, None,
    Id.CUT, Id.COPY, Id.PASTE, None,
    Id.SEARCH, Id.SELECT_ALL, None,
    Id.ADD_ENTRY, Id.ADD_BY_DOI, Id.ADD_FROM_FILE, None,
    *ENTRY_COMMANDS,
)
_REVIEW = (Id.REVIEW, Id.CORRECT_SIMILAR, Id.REMEMBERED_ANSWERS)
_CLEAN_UP = (
    Id.ABBREVIATE, Id.FLIP_NAMES, Id.DECLUTTER,
    Id.CAPITALIZE, Id.SENTENCE_CASE, Id.LOWERCASE, Id.REMOVE_FIELDS, None,
    Id.REMOVE_DUPLICATES, Id.PREFER_LINK, Id.REPLACE_TYPE, Id.MAKE_ANONYMOUS, None,
    Id.GENERATE_KEYS, Id.RENAME_KEY, None,
    Id.VALIDATE, Id.RUN_SCRIPT,
)
_TOOLS = (
    Id.ADVANCED_SEARCH, Id.FIND_DUPLICATES, Id.CHECK_CITATIONS, Id.LOOK_UP, None,
    Id.TREE_EDITOR, Id.LEARN_PATTERN,
)
_HELP = (Id.GUIDE, Id.SAMPLE)
# fmt: on


class MenuBar:
    def __init__(self, host: Host, commands: Commands, open_files: Callable[[list[Path]], None]) -> None:
        self._bar = ttk.Menu(host.root, tearoff=False)
        self._host, self._commands, self._open_files = host, commands, open_files
        self.menus: list[CommandMenu] = []
        mac = host.root.winsys == "aqua"
        if mac:  # macOS adds Preferences and Quit to this menu, with their keys
            add_item(self._bar.add_application_menu(), host, commands[Id.ABOUT])
        file = self._add("File", _FILE_BEFORE_RECENT)
        self._recent = ttk.Menu(file, postcommand=self._list_recent)
        file.add_cascade(label="Open recent", menu=self._recent)
        file.extend(_FILE_AFTER_RECENT if mac else (*_FILE_AFTER_RECENT, None, Id.QUIT))
        self._add("Edit", _EDIT if mac else (*_EDIT, None, Id.PREFERENCES))
        self._add("Review", _REVIEW)
        self._add("Clean up", _CLEAN_UP)
        self._add("Tools", _TOOLS)
        self._add_view()
        self._bar.add_window_menu()
        # The name tells macOS to add its search box, and would move the menu to the far right on X11.
        self._add("Help", _HELP if mac else (*_HELP, Id.ABOUT), "help" if mac else "")
        host.root.configure(menu=self._bar)

    def _add(self, label: str, ids: Iterable[Id | None], name: str = "") -> CommandMenu:
        menu = CommandMenu(self._bar, self._host, self._commands, name)
        menu.extend(ids)
        self._bar.add_cascade(label=label, menu=menu, underline=0)
        self.menus.append(menu)
        return menu

    def _add_view(self) -> None:
        host, menu = self._host, ttk.Menu(self._bar)
        for mode, label in THEMES.items():
            use = partial(host.use_theme, mode)
            menu.add_radiobutton(label=label, value=mode, variable=host.theme.mode, command=use)
        self._bar.add_cascade(label="View", menu=menu, underline=0)

    def _list_recent(self) -> None:
        host, menu = self._host, self._recent
        menu.delete(0, "end")
        for name in host.settings.recent:
            add_item(menu, host, Command(Id.OPEN_RECENT, name, partial(self._open_files, [Path(name)])))
        if host.settings.recent:
            menu.add_separator()
        add_item(menu, host, self._commands[Id.CLEAR_RECENT])
