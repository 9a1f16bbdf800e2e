"""Development commands. Run each from the project folder as a module: `python -m tools.benchmarks.search`."""
