"""Rows that bear on each other go into one batch, wherever they stand in the file.

Each batch can then be judged from the register alone, so a preview that writes nothing comes to
the same result as the import.
"""

from array import array
from collections.abc import Iterable, Iterator

# More rows than this on one aircraft or Hex ID are a placeholder such as "TBD", not a fleet.
LARGEST = 1000


class Groups:
    def __init__(self) -> None:
        self.first_with: dict[int, int] = {}
        self.leaders = array("l")

    def add(self, keys: Iterable[str]) -> None:
        """The next row, which belongs with every row that shares one of these keys."""
        row = len(self.leaders)
        self.leaders.append(row)
        for key in keys:
            if (other := self.first_with.setdefault(hash(key), row)) != row:
                earlier, later = sorted((self._leader(other), self._leader(row)))
                self.leaders[later] = earlier

    def _leader(self, row: int) -> int:
        leaders = self.leaders
        while leaders[row] != row:
            leaders[row] = leaders[leaders[row]]
            row = leaders[row]
        return row

    def batches(self, size: int) -> Iterator[list[int]]:
        """Row numbers, `size` or a few more at a time, in the file's order within each batch."""
        self.first_with = {}
        batch: list[int] = []
        for row in array("l", sorted(range(len(self.leaders)), key=self._leader)):
            if len(batch) >= (size if self._leader(row) == row else size + LARGEST):
                yield sorted(batch)
                batch = []
            batch.append(row)
        yield sorted(batch)
