"""Checks of our output that are too slow for the tests. Run each as `python -m tools.checks.NAME`."""
