"""A table as CSV, LaTeX and HTML. Text stays text in each: it may be a user's."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from paperlib import digits
from paperlib.publish import markup

Rows = list[list[str]]
_NUMBER = re.compile(r"[-+−]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)(e[-+−]?\d+)?%?", re.ASCII)
_COMMANDS = {c: unicodedata.name(c).split()[-1].lower() for c in "αβγδεζηθικμνξπρστυφχψω"}
_COMMANDS |= {"λ": "lambda", "Δ": "Delta", "→": "to", "∞": "infty", "×": "times"}
_COMMANDS |= {"≤": "le", "≥": "ge", "±": "pm", "≈": "approx", "·": "cdot", "√": "surd"}
_COMMANDS |= {"Λ": "Lambda", "Σ": "Sigma", "Γ": "Gamma", "Φ": "Phi", "Ψ": "Psi", "ℓ": "ell"}
_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙₜ", "0123456789ijknt", strict=True))
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵃᵇ⁽⁾", "0123456789-ab()", strict=True))
_LATEX = str.maketrans(
    {c: f"\\{c}" for c in "&%$#_{}"}
    | {c: f"\\ensuremath{{\\{name}}}" for c, name in _COMMANDS.items()}
    | {c: f"\\ensuremath{{{c}}}" for c in "<>|"}
    | {c: f"\\ensuremath{{{{}}_{{{plain}}}}}" for c, plain in _LOWERED.items()}
    | {c: f"\\ensuremath{{{{}}^{{{plain}}}}}" for c, plain in _RAISED.items()}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"[": "{[}", "*": "{*}", "−": r"\ensuremath{-}", "\n": " "}
)


def formatted(frame: Any, formats: str | Mapping[str, str]) -> Rows:
    """A DataFrame as a header and rows of text. Missing values are left blank."""
    if any(frame.index.names):
        frame = frame.reset_index()

    def text(column: str, value: Any) -> str:
        if isinstance(value, str):
            return value
        if value is None or value != value:
            return ""
        spec = formats if isinstance(formats, str) else formats.get(column, formats.get("", ""))
        return digits.formatted(value, "" if isinstance(value, int) else spec)

    header = [str(column) for column in frame.columns]
    rows = frame.astype(object).to_numpy().tolist()
    return [header, *(list(map(text, frame.columns, row)) for row in rows)]


def _numeric(rows: Rows) -> list[bool]:
    """Whether each column holds only numbers and blanks."""

    def is_number(cell: str) -> bool:
        return cell in ("", "–") or bool(_NUMBER.fullmatch(cell))

    return [all(map(is_number, column[1:])) for column in zip(*rows, strict=True)]


def _with_minus(cell: str) -> str:
    return re.sub(r"^-(?=\d)", "−", cell)


def _for_a_spreadsheet(cell: str) -> str:
    if _NUMBER.fullmatch(cell):
        return cell.replace(",", "").replace("−", "-")
    if cell.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{cell}"
    return cell


def to_csv(rows: Iterable[list[str]]) -> str:
    """Numbers lose their separators. Text that would run as a formula gets an apostrophe."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_for_a_spreadsheet, row) for row in rows)
    return out.getvalue()


def latex_text(text: str) -> str:
    return text.translate(_LATEX)


def to_latex(rows: Rows) -> str:
    """A tabular for the booktabs package."""
    header, *body = (
        " & ".join(latex_text(_with_minus(cell)) for cell in row) + r" \\" for row in rows
    )
    columns = "".join("r" if numeric else "l" for numeric in _numeric(rows))
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\toprule", header, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])


def to_html(rows: Rows) -> str:
    shown = [[_with_minus(cell) for cell in row] for row in rows]
    return markup.render("table.html", rows=shown, numeric=_numeric(rows))
