"""A message or a question, with a button for each reply."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import ttkbootstrap as ttk

from docxcite.app.widgets.base_dialog import Action, BaseDialog
from docxcite.app.widgets.desktop import Desktop
from docxcite.app.widgets.scrolling import scrolled
from docxcite.app.widgets.styled_view import StyledView

# A longer message scrolls.
_MOST_CHARACTERS, _MOST_LINE_BREAKS = 700, 12


@dataclass(frozen=True, slots=True)
class Reply:
    label: str
    action: Action | None = None
    cancels: bool = False
    """Whether Escape and the close box give this reply."""


def ok() -> Reply:
    return Reply("OK")


def cancel(action: Action | None = None) -> Reply:
    return Reply("Cancel", action, cancels=True)


class Message(BaseDialog):
    """The first reply is the default."""

    def __init__(self, desktop: Desktop, title: str, message: str, replies: Sequence[Reply], icon: str) -> None:
        super().__init__(desktop, title)
        self._on_cancel = next((reply.action for reply in replies if reply.cancels), None)
        theme, px = desktop.theme, desktop.px
        colour = "danger" if icon.startswith("exclamation") else "primary"
        ttk.Label(self.body, icon=icon, icon_size=28, bootstyle=colour).pack(side="left", anchor="n")
        column = ttk.Frame(self.body, padding=(px(14), 0, 0, 0))
        column.pack(fill="both", expand=True)
        ttk.Label(column, text=title, font=theme.heading, wraplength=px(480)).pack(anchor="w")
        if len(message) > _MOST_CHARACTERS or message.count("\n") > _MOST_LINE_BREAKS:
            frame, view = scrolled(column, lambda frame: StyledView(frame, theme, height=14, width=72))
            view.show(message)
            frame.pack(fill="both", expand=True, pady=(px(8), 0))
        else:
            ttk.Label(column, text=message, wraplength=px(480)).pack(anchor="w", pady=(px(8), 0))
        for reply in reversed(replies):
            self.add_button(reply.label, partial(self._end, reply.action), default=reply is replies[0])
        self.show()

    def close(self) -> None:
        self._end(self._on_cancel)

    def _end(self, action: Action | None) -> None:
        self.destroy()
        if action:
            action()
