"""What every request and answer passes through. docs/security.md states the limits."""
