"""The tables of speeds in the docs."""
