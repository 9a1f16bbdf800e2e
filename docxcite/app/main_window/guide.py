"""The Help menu's dialogs."""

import tkinter as tk

from docxcite import __version__
from docxcite.app.services.commands import Commands
from docxcite.app.services.dialog import Dialog
from docxcite.app.services.host import Host
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView
from docxcite.files.locations import config_dir

_STEPS = (
    ("Open", "a Word document. docxcite finds its reference list and splits each entry into fields."),
    ("Review", "the entries in doubt. Press a number to choose a reading, or N to correct it yourself."),
    ("Correct", "an entry by clicking or selecting words in it and pressing a field’s key, or by typing in the form."),
    ("Export", "a table for Excel and sources for Word, or write the references back into a copy of the document."),
)
_OTHER_KEYS = (
    ("Enter", "In the table: go to the form"),
    ("Delete", "In the table: delete the selected entries"),
    ("← →", "In the entry: select a word, and with Shift several"),
    ("↑ ↓", "In the entry: select a phrase, and with Shift several"),
    ("Esc", "In the form: take back what you have just typed"),
)


def open_guide(host: Host, commands: Commands) -> None:
    dialog = Dialog(host, "Quick guide", size=(720, 600), modal=False)
    frame, text = scrolled(dialog.body, lambda frame: StyledView(frame, host.theme))
    frame.pack(fill="both", expand=True)
    text.configure(tabs=str(host.px(170)), spacing3=host.px(4))
    for number, (verb, rest) in enumerate(_STEPS, 1):
        text.append(f"{number}. {verb} ", tag="bold")
        text.append(f"{rest}\n")
    keys = [(each.shortcut.label(dialog), each.name) for each in commands if each.shortcut]
    for key, meaning in (*keys, *_OTHER_KEYS):
        text.append(f"\n{key}\t", tag="bold")
        text.append(meaning)
    dialog.add_button("Close", dialog.close, default=True)
    dialog.show(text)


def about(host: Host) -> None:
    host.inform(
        f"docxcite {__version__}",
        f"Edits the reference lists in Word documents, offline. MIT licence. Tk {tk.TkVersion}.\n\n"
        f"Your settings, remembered answers, autosaves and the log are in {config_dir()}",
    )
