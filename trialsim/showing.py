"""How a result prints, in a terminal and in a notebook."""

from collections.abc import Iterator
from html import escape
from typing import Any

_MOST_ROWS = 40


class Shown:
    """A dataclass that inherits this needs `repr=False`."""

    def _parts(self) -> Iterator[Any]:
        """Yield texts, and tables as anything that makes a data frame."""
        raise NotImplementedError

    def __repr__(self) -> str:
        parts = (own if isinstance(own, str) else _table(own, "to_string") for own in self._parts())
        return "\n".join(parts)

    def _repr_html_(self) -> str:
        return "".join(
            f'<p style="white-space: pre-wrap">{escape(own)}</p>'
            if isinstance(own, str)
            else _table(own, "to_html")
            for own in self._parts()
        )


def _table(columns: Any, writer: str) -> str:
    import pandas as pd

    write = getattr(pd.DataFrame(columns), writer)
    return str(write(index=False, max_rows=_MOST_ROWS, float_format=_brief, na_rep=""))


def _brief(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.3g}"
