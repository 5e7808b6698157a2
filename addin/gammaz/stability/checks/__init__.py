"""Whether the model is what was meant, whether γz can be trusted, and the summary of it all."""
