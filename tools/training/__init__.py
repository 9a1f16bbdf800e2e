"""Training the tagger and the weights of list finding. Run each trainer as `python -m tools.training.NAME`."""
