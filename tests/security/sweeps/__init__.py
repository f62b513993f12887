"""Every route, tried on one furnished register. test_sweeps.py runs them."""
