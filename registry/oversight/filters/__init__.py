"""What each list can be narrowed by."""
