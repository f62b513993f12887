"""A list kept on disk, so that a long file costs little memory."""

import marshal
import os
import tempfile
from array import array
from typing import Any


class Spool:
    """Holds lists, dicts, text and numbers, each under a number. Only this process reads it."""

    def __init__(self) -> None:
        self.file = tempfile.TemporaryFile()  # noqa: SIM115
        self.ends = array("q", [0])

    def __len__(self) -> int:
        return len(self.ends) - 1

    def add(self, item: Any) -> int:
        self.ends.append(self.ends[-1] + self.file.write(marshal.dumps(item)))
        return len(self) - 1

    def __getitem__(self, number: int) -> Any:
        self.file.flush()
        start, end = self.ends[number], self.ends[number + 1]
        return marshal.loads(os.pread(self.file.fileno(), end - start, start))

    def close(self) -> None:
        self.file.close()
