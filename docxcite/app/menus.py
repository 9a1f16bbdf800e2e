"""The menu bar. Features that have windows of their own are imported only when chosen."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import ttkbootstrap as ttk

from docxcite.app import features, guide
from docxcite.app.clipboard import EDITS, send_to_focus
from docxcite.app.commands import Command, bind_keys, fill, keep_current, perform
from docxcite.app.preferences import PreferencesDialog
from docxcite.app.remembered import RememberedDialog
from docxcite.app.settings import THEMES
from docxcite.app.shortcuts import Shortcut

if TYPE_CHECKING:
    from docxcite.app.main_window import MainWindow

Items = list[Command | None]
CHANGE_TYPE, CONFIRM, SELECT_WORDS = "Change type or field…", "Mark as correct", "Select words in the entry"
GUIDE, PREFERENCES, REVIEW = "Quick guide and keys", "Preferences…", "Review doubtful entries…"


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window, self._host = window, window.host
        host, root = window.host, window.host.root
        self.commands: dict[str, Command] = {}
        self._bar = ttk.Menu(root, tearoff=False)
        mac = root.winsys == "aqua"
        about = Command("About docxcite", partial(guide.about, host))
        self.commands[PREFERENCES] = preferences = Command(PREFERENCES, partial(PreferencesDialog, host))
        if mac:  # macOS adds Preferences and Quit to this menu, with their keys
            fill(self._bar.add_application_menu(), host, [about])
        leave = Command("Exit" if root.winsys == "win32" else "Quit", window.close, Shortcut("Mod-q"))
        file = self._add("File", self._file() + ([] if mac else [None, leave]))
        self._recent = ttk.Menu(file, postcommand=self._list_recent)
        file.insert_cascade(2, label="Open recent", menu=self._recent)
        self._add("Edit", self._edit() + ([] if mac else [None, preferences]))
        self._add("Review", self._review())
        self.context = ttk.Menu(root)
        fill(self.context, host, self._entry_items())
        keep_current(self.context, host, self._entry_items())
        self._cleanup = ttk.Menu(self._bar, postcommand=self._fill_cleanup)
        self._bar.add_cascade(label="Clean up", menu=self._cleanup, underline=0)
        self._add("Tools", self._tools())
        self._add_view()
        self._bar.add_window_menu()
        quick = Command(GUIDE, partial(guide.open_guide, host, self.commands), Shortcut("F1", mac="Mod-slash"))
        sample = Command("Try the sample", window.opener.open_sample)
        # The name tells macOS to add its search box, and would move the menu to the far right on X11.
        self._add("Help", [quick, sample] if mac else [quick, sample, about], "help" if mac else "")
        root.configure(menu=self._bar)
        bind_keys(root, host, list(self.commands.values()))
        if not mac:  # both ways to redo are in common use, and to Tk on X11 the second means Paste
            root.event_delete("<<Paste>>", "<Control-y>")
            for keys in ("Mod-Shift-z", "Mod-y"):
                Shortcut(keys).bind(root, partial(self.perform, "Redo"))

    def perform(self, label: str) -> None:
        perform(self._host, self.commands[label])

    def keys_of(self, label: str) -> str:
        shortcut = self.commands[label].shortcut
        return shortcut.label(self._bar) if shortcut else ""

    def _add(self, label: str, items: Items, name: str = "") -> ttk.Menu:
        menu = ttk.Menu(self._bar, name=name)
        fill(menu, self._host, items)
        keep_current(menu, self._host, items)
        self._bar.add_cascade(label=label, menu=menu, underline=0)
        self.commands |= {command.label: command for command in items if command}
        return menu

    def _file(self) -> Items:
        window, host = self._window, self._host
        saver, opener, filled = window.saver, window.opener, host.library.__len__
        return [
            Command("New", lambda: saver.when_safe(saver.start_empty), Shortcut("Mod-n")),
            Command("Open…", opener.choose, Shortcut("Mod-o")),
            Command("Paste references…", window.paste, Shortcut("Mod-Shift-v")),
            Command("Pick the list in a document…", opener.pick_paragraphs),
            None,
            Command("Save project", saver.save, Shortcut("Mod-s"), lambda: filled() or saver.path),
            Command("Save project as…", saver.save_as, Shortcut("Mod-Shift-s"), filled),
            None,
            Command("Export…", host.export, Shortcut("Mod-e"), filled),
            Command("Add to Word’s master list…", partial(features.master_list, host), None, filled),
            Command("Write back to the document…", partial(features.write_back, host), None, filled),
        ]

    def _edit(self) -> Items:
        window, library = self._window, self._host.library
        redo = Shortcut("Mod-Shift-z", windows="Mod-y")
        return [
            Command("Undo", window.undo, Shortcut("Mod-z"), lambda: library.undo_label, lambda: library.undo_label),
            Command("Redo", window.redo, redo, lambda: library.redo_label, lambda: library.redo_label),
            None,
            *(Command(label, partial(send_to_focus, self._host.root, event)) for label, event in EDITS.items()),
            None,
            Command("Search", lambda: window.editor.table.focus_search(), Shortcut("Mod-f"), library.__len__),
            Command("Select all entries", lambda: window.editor.table.select_all(), None, library.__len__),
            None,
            Command("Add entry", lambda: window.editor.add_entry(), Shortcut("Mod-Shift-n")),
            *self._entry_items(),
        ]

    def _entry_items(self) -> Items:
        window, listing = self._window, self._host.listing

        def some() -> bool:
            return bool(listing.selection)

        def one_typed() -> bool:
            return len(listing.selection) == 1 and self._host.selected()[0].entry is not None

        return [
            Command(CONFIRM, lambda: window.editor.confirm(), Shortcut("Mod-Return"), some),
            Command(
                SELECT_WORDS, lambda: window.editor.detail.entry.focus_doubt(), Shortcut("F2", mac="Mod-i"), one_typed
            ),
            Command(CHANGE_TYPE, lambda: window.editor.change_type_or_field(), Shortcut("Mod-t"), some),
            Command("Split entry…", lambda: window.editor.split(), Shortcut("Mod-k"), one_typed),
            Command("Merge entries", lambda: window.editor.actions.merge(), Shortcut("Mod-j"), some),
            Command("Reparse", lambda: window.editor.actions.reparse(), Shortcut("Mod-Shift-r"), some),
            Command("Delete", lambda: window.editor.actions.delete(), None, some),
        ]

    def _review(self) -> Items:
        window, listing = self._window, self._host.listing
        return [
            Command(REVIEW, lambda: window.editor.review(), Shortcut("Mod-r"), lambda: listing.doubtful),
            Command(
                "Correct similar entries…",
                lambda: window.editor.detail.offer.present(),
                Shortcut("Mod-l"),
                lambda: listing.rows and window.editor.detail.offer.available,
            ),
            Command("Remembered answers…", partial(RememberedDialog, self._host)),
        ]

    def _tools(self) -> Items:
        host = self._host
        filled = host.library.__len__
        return [
            Command("Advanced search…", partial(features.search, host), Shortcut("Mod-Shift-f"), filled),
            Command("Find duplicates…", partial(features.duplicates, host), Shortcut("Mod-d"), filled),
            Command("Check citations…", partial(features.check, host), None, filled),
            None,
            Command("Tree editor…", partial(features.tree_editor, host)),
            Command(
                "Learn a pattern from this entry…", partial(features.learn, host), None, lambda: host.listing.selection
            ),
        ]

    def _add_view(self) -> None:
        host, menu = self._host, ttk.Menu(self._bar)
        for mode, label in THEMES.items():
            use = partial(host.use_theme, mode)
            menu.add_radiobutton(label=label, value=mode, variable=host.theme.mode, command=use)
        self._bar.add_cascade(label="View", menu=menu, underline=0)

    def _list_recent(self) -> None:
        host, menu = self._host, self._recent
        menu.delete(0, "end")
        recent: Items = [Command(name, partial(self._window.open, [Path(name)])) for name in host.settings.recent]
        clear = Command("Clear this list", lambda: host.change_settings(recent=()))
        fill(menu, host, [*recent, None, clear] if recent else [clear])

    def _fill_cleanup(self) -> None:
        self._host.commit_edits()
        if self._cleanup.index("end") is None:
            features.fill_cleanup(self._cleanup, self._host)
        state = "normal" if self._host.library and not self._host.modals.top else "disabled"
        for index in range((self._cleanup.index("end") or 0) + 1):
            if self._cleanup.type(index) != "separator":
                self._cleanup.entryconfigure(index, state=state)
