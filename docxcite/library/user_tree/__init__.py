"""Editing the user's own regex tree, and trying it on a library's entries."""
