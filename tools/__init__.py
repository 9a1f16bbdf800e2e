"""Development commands. Run each from the project folder as `python -m tools.NAME`."""
