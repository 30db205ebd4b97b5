"""From a batch of problems to checked results: batch, workers, engine, then Prolog."""
