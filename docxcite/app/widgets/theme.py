"""Colours, fonts and sizes, in light and dark and at any screen density."""

import os
import subprocess
import sys
import tkinter as tk
from collections.abc import Callable
from tkinter import font as tkfont

import ttkbootstrap as ttk
from PIL import ImageColor

from docxcite.app.settings import SIZES
from docxcite.model import Status

STATUS_ICONS = {Status.OK: "check-circle", Status.REVIEW: "question-diamond-fill", Status.FAILED: "x-square-fill"}
STATUS_NAMES = {Status.OK: "OK", Status.REVIEW: "Review", Status.FAILED: "Failed"}
STATUS_COLOURS = {Status.OK: "success", Status.REVIEW: "warning", Status.FAILED: "danger"}
_FIELD_HUES = {
    "author": "#3b82f6", "issued": "#f59e0b", "title": "#22c55e", "container-title": "#a855f7", "volume": "#ef4444",
    "issue": "#06b6d4", "page": "#eab308", "editor": "#ec4899", "publisher": "#f97316", "publisher-place": "#14b8a6",
    "DOI": "#6366f1", "URL": "#0ea5e9", "collection-title": "#a16207", "note": "#9ca3af",
}  # fmt: skip
_OTHER_FIELD_HUE = "#84cc16"
_PALETTES = (
    ttk.Theme(
        "docxcite", primary="#2563eb", success="#15803d", info="#0e7490", warning="#b45309", danger="#dc2626",
        neutral="#7c8595", light={"background": "#ffffff", "foreground": "#1f2430"},
    ),
    ttk.Theme(
        "docxcite", primary="#2f6fed", success="#22c55e", info="#22b8d6", warning="#f59e0b", danger="#f26565",
        neutral="#a3abb9", dark={"background": "#1e2128", "foreground": "#e8eaee"},
    ),
)  # fmt: skip
_STANDARD_FONTS = ("TkDefaultFont", "TkTextFont", "TkMenuFont", "TkHeadingFont", "TkTooltipFont", "TkFixedFont")


class Theme:
    """Fonts are names to give as `font=`: regular, bold, italic, bold_italic, small, heading, title and fixed."""

    def __init__(self, root: ttk.App, mode: str, size: int) -> None:
        self._root = root
        self._set_size(size)
        self.low_screen = root.winfo_screenheight() < self.px(700)
        self._fonts: list[tkfont.Font] = []  # Tk deletes a font that Python no longer holds
        self.regular, self.fixed = "TkDefaultFont", "TkFixedFont"
        self.bold = self.font(bold=True)
        self.italic = self.font(italic=True)
        self.bold_italic = self.font(bold=True, italic=True)
        self.small = self.font(0.9)
        self.small_capital = self.font(0.8)
        self.heading = self.font(1.2, bold=True)
        self.title = self.font(1.9, bold=True)
        for palette in _PALETTES:
            root.style.register_theme(*palette.to_definitions())
        self.mode = tk.StringVar(root)
        self.use(mode)
        for event in ("<Activate>", "<<LightAqua>>", "<<DarkAqua>>"):  # X11 sends none of them
            root.bind(event, self._follow_system, add=True)

    def use(self, mode: str) -> None:
        self.mode.set(mode)
        self.dark = mode == "dark" or (mode != "light" and _system_is_dark(self._root))
        style = self._root.style
        style.theme_use("docxcite-dark" if self.dark else "docxcite-light")
        line = tkfont.nametofont(self.regular, self._root).metrics("linespace")
        # ttkbootstrap leaves this empty, and Tk then reports an error when it first draws some buttons.
        style.configure(".", focuscolor=self.colour("fg"))
        style.configure("TEntry", padding=(self.px(5), self.px(3)))
        style.configure("Treeview", rowheight=line + self.px(8), borderwidth=self.px(1))
        style.configure(
            "Treeview.Heading", font=self.bold, background=self.tint("fg", 0.05), padding=(self.px(2), self.px(4))
        )
        style.map(
            "Treeview",
            background=[("selected", self.tint("primary", 0.24))],
            foreground=[("selected", self.colour("fg"))],
        )

    def px(self, size: float) -> int:
        """Pixels on this screen for a size that is given at 100%."""
        return int(ttk.scale_size(self._root, size))

    def colour(self, name: str) -> str:
        """Such as fg, bg, inputbg, border, primary, secondary, success, warning or danger. "#rrggbb" stays as it is."""
        return name if name.startswith("#") else str(self._root.style.colors.get(name))

    def tint(self, name: str, strength: float = 0.22) -> str:
        """A colour thinned with the background, on which ordinary text stays readable."""
        pairs = zip(ImageColor.getrgb(self.colour(name)), ImageColor.getrgb(self.colour("bg")), strict=True)
        return "#" + "".join(f"{round(top * strength + base * (1 - strength)):02x}" for top, base in pairs)

    def field_colour(self, field: str) -> str:
        """The background that marks a field's words."""
        return self.tint(_FIELD_HUES.get(field, _OTHER_FIELD_HUE), 0.38 if self.dark else 0.26)

    def follow(self, widget: tk.Misc, paint: Callable[[], object]) -> None:
        """Call `paint` now, and whenever the user switches between light and dark while `widget` exists."""
        paint()
        widget.bind("<<ThemeChanged>>", lambda event: paint() if event.widget is widget else None, add=True)

    def font(self, scale: float = 1, *, bold: bool = False, italic: bool = False) -> str:
        font = tkfont.nametofont("TkDefaultFont", self._root).copy()
        size = int(self._root.tk.call("font", "configure", "TkDefaultFont", "-size"))
        font.configure(size=round(size * scale), weight="bold" if bold else "normal")
        font.configure(slant="italic" if italic else "roman")
        self._fonts.append(font)
        return font.name

    def _follow_system(self, event: "tk.Event[tk.Misc]") -> None:
        if event.widget is self._root and self.mode.get() == "system" and _system_is_dark(self._root) != self.dark:
            self.use("system")

    def _set_size(self, size: int) -> None:
        root = self._root
        if root.winsys == "aqua":
            return  # macOS scales whole windows itself
        if size not in SIZES and root.winsys == "x11":
            # X servers misreport their density, but desktops give the true one to the font library.
            points, pixels = (tkfont.Font(root, font=("sans-serif", n)).measure("m" * 20) for n in (30, -40))
            size = min(SIZES, key=lambda step: abs(step - 100 * points / pixels))
        if size in SIZES:
            root.tk.call("tk", "scaling", size / 75)
            for name in _STANDARD_FONTS:
                tkfont.nametofont(name, root).configure(size=-round(size * (0.13 if root.winsys == "x11" else 0.12)))


def _system_is_dark(root: ttk.App) -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            personalize = r"Software\Microsoft\Windows\CurrentVersion\Themes\Personalize"
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, personalize) as key:
                return not winreg.QueryValueEx(key, "AppsUseLightTheme")[0]
        except OSError:
            return False
    if root.winsys == "aqua":
        root.update_idletasks()  # the window must exist before it has an appearance
        for query in (("wm", "attributes", ".", "-isdark"), ("tk::unsupported::MacWindowStyle", "isdark", ".")):
            try:
                return bool(root.tk.getboolean(root.tk.call(*query)))
            except tk.TclError:  # Tk 9 knows the first, and Tk 8.6 the second
                continue
    if chosen := os.environ.get("GTK_THEME"):
        return "dark" in chosen.lower()
    if not os.environ.get("XDG_CURRENT_DESKTOP"):
        return False
    try:
        command = ["gsettings", "get", "org.gnome.desktop.interface", "color-scheme"]
        return b"dark" in subprocess.run(command, capture_output=True, timeout=0.5).stdout
    except (OSError, subprocess.TimeoutExpired):
        return False
