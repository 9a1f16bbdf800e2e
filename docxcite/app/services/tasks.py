"""Work on another thread, whose progress and result are picked up by Tk's loop."""

import threading
import tkinter as tk
from collections.abc import Callable
from typing import Generic, TypeVar

import ttkbootstrap as ttk

from docxcite.app.widgets.theme import Theme
from docxcite.errors import Cancelled

T = TypeVar("T")
Progress = Callable[[int, int], None]
POLL_MS = 15
# Work that ends sooner than this shows no progress card, which would only flicker.
CARD_DELAY_MS = 200


class Task(Generic[T]):
    def __init__(
        self,
        root: tk.Misc,
        work: Callable[[Progress], T],
        done: Callable[[T], object],
        failed: Callable[[Exception], object],
    ) -> None:
        self.active, self.cancelled = True, False
        self.progress = (0, 0)
        self.on_end: list[Callable[[], object]] = []
        """Called when it finishes, fails or is cancelled, before `done` or `failed`."""
        self._root = root
        self._deliver: Callable[[], object] | None = None
        threading.Thread(target=self._work, args=(work, done, failed), daemon=True).start()
        self._timer = root.after(1, self._poll)

    def cancel(self) -> None:
        """No result is delivered. The work itself stops when it next reports progress."""
        if self.active:
            self._root.after_cancel(self._timer)
            self.cancelled = True
            self._end()

    def _work(
        self, work: Callable[[Progress], T], done: Callable[[T], object], failed: Callable[[Exception], object]
    ) -> None:
        try:
            result = work(self._report)
            self._deliver = lambda: done(result)
        except Cancelled:
            self._deliver = lambda: None
        except Exception as error:
            failure = error
            self._deliver = lambda: failed(failure)

    def _report(self, done: int, total: int) -> None:
        if not self.active:
            raise Cancelled
        self.progress = (done, total)

    def _poll(self) -> None:
        if self._deliver is None:
            self._timer = self._root.after(POLL_MS, self._poll)
        else:
            self._end()
            self._deliver()

    def _end(self) -> None:
        self.active = False
        for callback in self.on_end:
            callback()


class ProgressCard(ttk.Frame):
    """Lies over a window while a task runs, and goes when it ends."""

    def __init__(self, window: tk.Misc, theme: Theme, label: str, task: Task[T], cancellable: bool) -> None:
        super().__init__(window, bootstyle="secondary-bordered", padding=theme.px(3))
        self.task, self.cancellable = task, cancellable
        card = ttk.Frame(self, padding=theme.px(20))
        card.pack()
        ttk.Label(card, text=label, font=theme.bold, wraplength=theme.px(340)).pack(anchor="w")
        self._bar = ttk.Progressbar(card, length=theme.px(340), mode="indeterminate")
        self._bar.pack(pady=theme.px(12))
        if cancellable:
            ttk.Button(card, text="Cancel", command=task.cancel).pack(side="right")
            self.bind("<Escape>", self._cancel)
        self._count = ttk.Label(card, bootstyle="secondary")
        self._count.pack(side="left")
        # It must be mapped to hold the grab, so it waits outside the window's edge.
        self.place(x=-10, y=-10, anchor="se")
        self._timer = self.after(CARD_DELAY_MS, self._show)
        task.on_end.append(self.destroy)

    def destroy(self) -> None:
        self.after_cancel(self._timer)
        if self.task.active:  # its window was closed
            self.task.on_end.remove(self.destroy)
        super().destroy()

    def _cancel(self, _: object) -> str:
        self.task.cancel()
        return "break"

    def _show(self) -> None:
        self.place(x=0, y=0, relx=0.5, rely=0.42, anchor="center")
        self.lift()
        done, total = self.task.progress
        if total and done:
            self._bar.configure(mode="determinate", maximum=total, value=done)
            self._count.configure(text=f"{done / total:.0%}")
        else:
            self._bar.configure(mode="indeterminate", maximum=100)
            self._bar.step(3)
        self._timer = self.after(50, self._show)
