"""The table of entries, and the pane that corrects the selected one."""
