"""The codec's one error, and the marker for text that a caller may translate."""

from typing import Any


def gettext_noop(text: str) -> str:
    """Mark text for a message catalogue without needing Django."""
    return text


class CodecError(ValueError):
    """Input that cannot be decoded or encoded. To translate: `gettext(template) % params`."""

    def __init__(self, template: str, **params: Any) -> None:
        super().__init__(template)
        self.template = template
        self.params = params

    def __str__(self) -> str:
        return self.template % self.params
