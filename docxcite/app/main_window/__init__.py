"""The main window, with its commands, menus and welcome view."""
