"""From stored examples to a model, and the loop of proving and training."""
