"""Before the settings are read: cut the demonstration off from any real register."""

import os
from pathlib import Path

KEPT = {"ELT_AUTHORITY", "ELT_PORT", "ELT_LOG_LEVEL", "ELT_DEBUG"}


def isolate_demo() -> None:
    """Its folder is demo-data, here or under ELT_DATA_DIR, with a register for each State."""
    parent = os.environ.get("ELT_DATA_DIR", "")
    for name in list(os.environ):
        ours = name.startswith("ELT_") or name in ("DATABASE_URL", "EMAIL_URL")
        if ours and name not in KEPT:
            del os.environ[name]
    os.environ["ELT_AUTHORITY"] = authority = os.environ.get("ELT_AUTHORITY") or "be"
    os.environ["ELT_DATA_DIR"] = str(Path(parent, "demo-data", Path(authority).stem.lower()))
    os.environ["ELT_DEMO"] = "1"
