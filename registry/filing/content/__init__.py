"""A filing's content: its shape, how it is cleaned, and what it must hold."""
