"""What every window is given and built on: the host, dialogs, commands and background work."""
