"""Measures of speed and accuracy. Run each as `python -m tools.benchmarks.NAME`."""
