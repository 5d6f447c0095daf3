"""Stand-ins for what an output's encoding lacks, as when Windows redirects it under cp1252."""

import codecs
import unicodedata

ERROR_HANDLER = "trialsim-plain-letters"
_SIGNS = {
    "′": "'",
    "≤": "<=",
    "≥": ">=",
    "−": "-",
    "–": "-",
    "—": "-",
    "±": "+/-",
    "×": "x",
    "·": "*",
    "µ": "u",
    "μ": "u",  # in a unit, "mu" would read as milli
    "★": "*",
    "ᵀ": "^T",
    "⁻": "^-",
    "→": "->",
    "∞": "inf",
    "√": "sqrt",
    "…": "...",
    "’": "'",
}


def _stand_in(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    name = unicodedata.name(letter, "").replace("LAMDA", "LAMBDA").split()
    if name[:1] == ["GREEK"] and len(name) == 4:
        return name[3].capitalize() if name[1] == "CAPITAL" else name[3].lower()
    if (plain := unicodedata.normalize("NFKD", letter)).isascii():  # a raised or lowered digit
        return f"^{plain}" if name[0] == "SUPERSCRIPT" else plain
    # An escape keeps two names apart where a question mark would not.
    return letter.encode("ascii", "backslashreplace").decode()


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


codecs.register_error(ERROR_HANDLER, _replace)
