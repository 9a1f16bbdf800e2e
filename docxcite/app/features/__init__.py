"""The tools that have windows of their own. Each is imported when it is first used."""
