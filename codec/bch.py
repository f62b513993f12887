"""The three shortened BCH codes that protect beacon messages (T.001 Annex B, T.018 Appendix B)."""


class Bch:
    """A binary BCH code. A word is its data bits followed by its check bits."""

    def __init__(self, *, length: int, limit: int, generator: int, primitive: int) -> None:
        self.length = length
        self.limit = limit
        self.generator = generator
        self.check_bits = generator.bit_length() - 1
        size = 1 << primitive.bit_length() - 1
        self._order = size - 1
        self._powers = [1]
        while len(self._powers) < self._order:
            doubled = self._powers[-1] << 1
            self._powers.append(doubled ^ primitive if doubled & size else doubled)
        self._logs = {value: power for power, value in enumerate(self._powers)}

    def remainder(self, word: int) -> int:
        while (excess := word.bit_length() - self.check_bits) > 0:
            word ^= self.generator << excess - 1
        return word

    def errors(self, word: int) -> int | None:
        """The bits to flip to reach a valid word, or None if that takes more than `limit`."""
        remainder = self.remainder(word)
        if not remainder:
            return 0
        coefficients = [remainder >> bit & 1 for bit in range(self.check_bits)]
        locator = self._locator([self._at(coefficients, n + 1) for n in range(2 * self.limit)])
        # Only the bits that are sent: a root among the shortened ones means too many errors.
        flips = sum(1 << bit for bit in range(self.length) if not self._at(locator, -bit))
        if flips.bit_count() > self.limit or self.remainder(word ^ flips):
            return None
        return flips

    def _scaled(self, value: int, power: int) -> int:
        return self._powers[(self._logs[value] + power) % self._order] if value else 0

    def _at(self, polynomial: list[int], power: int) -> int:
        """The polynomial's value at that power of the field's primitive element."""
        total = 0
        for degree, coefficient in enumerate(polynomial):
            total ^= self._scaled(coefficient, degree * power)
        return total

    def _locator(self, syndromes: list[int]) -> list[int]:
        """Berlekamp-Massey: the polynomial whose roots are the inverses of the error places."""
        locator = [1] + [0] * len(syndromes)
        earlier, earlier_log, gap, degree = locator, 0, 1, 0
        for step, discrepancy in enumerate(syndromes):
            for i in range(1, degree + 1):
                if locator[i]:
                    discrepancy ^= self._scaled(syndromes[step - i], self._logs[locator[i]])
            if discrepancy:
                log = self._logs[discrepancy]
                mended = locator.copy()
                for i in range(gap, len(mended)):
                    mended[i] ^= self._scaled(earlier[i - gap], log - earlier_log)
                if 2 * degree <= step:
                    earlier, earlier_log, gap, degree = locator, log, 0, step + 1 - degree
                locator = mended
            gap += 1
        return locator[: degree + 1]


FIRST_FIELD = Bch(length=82, limit=3, generator=0b1001101101100111100011, primitive=0b10001001)
SECOND_FIELD = Bch(length=38, limit=2, generator=0b1010100111001, primitive=0b1000011)
SECOND_GENERATION = Bch(
    length=250,
    limit=6,
    generator=0b1110001111110101110000101110111110011110010010111,
    primitive=0b100011101,
)
