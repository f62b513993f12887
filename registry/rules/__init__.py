"""The State's profile and the checks: data in, findings out. Nothing here reads the database."""
