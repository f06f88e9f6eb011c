"""Samples a file, and says which of its columns holds what."""
