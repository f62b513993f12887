"""The authority’s own register, taken in as it stands and in bulk."""
