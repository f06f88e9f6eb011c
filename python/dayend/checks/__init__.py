"""Data-quality results, and the Great Expectations suites that add to them."""
