"""An importer for each sheet."""
