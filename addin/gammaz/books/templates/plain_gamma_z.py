"""γz of a floor table in plain spreadsheet formulas, which never call the add-in.

They find their columns by these words, in either language: level, vertical, horizontal and displacement.
A direction is the last word of a header before its unit, if that is as short as `X` or `Y+`.

This second, small parser of headers is what makes the check independent of the add-in's reader. It takes only
plain headers with their units, and leaves any other table uncompared.
"""

from gammaz.books.layout.workspace import Workspace
from gammaz.books.xlsx.book import Content, Formula, Ref

_KINDS = {
    "sway": ("displacement", "deslocamento"),
    "force": ("horizontal",),
    "load": ("vertical",),
    "level": ("level", "nível", "nivel", "cota"),
}
# The end of the unit that each kind must be in. Sway may be in m, cm or mm.
_UNITS = {"sway": ("m)", "m]"), "force": ("kN)", "kN]"), "load": ("kN)", "kN]"), "level": ("(m)", "[m]")}
# Parts of a header whose column may be a drift or a running sum, which these formulas would misread.
_NOT_PLAIN = (
    *("rel", "drift", "inter", "entre", "deriva"),
    *("cum", "sum", "soma", "Σ", "∑", "tot", "above", "acima", "axial", "shear", "cort", "cisalh"),
)


class PlainGammaZ:
    """`table` starts with its header row. The factors are cells, which may be blank."""

    def __init__(self, workspace: Workspace, table: Ref, vertical_factor: str, gamma_f3: str) -> None:
        self._workspace = workspace
        self._body = workspace.book.define("floor_rows", table.at(1, 0, table.height - 1, table.width))
        self._vertical_factor, self._gamma_f3 = map(_or_one, (vertical_factor, gamma_f3))
        headers = [table.at(0, column) for column in range(table.width)]
        self._kinds = self._of_each("kind", [_kind(header) for header in headers])
        self._units = self._of_each("unit", [_metres(header) for header in headers])
        words = self._of_each("last word", [_last_word(header) for header in headers])
        places = range(table.width)
        self._names = self._of_each(
            "direction", [f'IF(LEN({words.at(c)})<3,{words.at(c)},"-")' for c in places]
        )
        self._keys = self._of_each("key", [f"{self._kinds.at(c)}&{self._names.at(c)}" for c in places])
        # Each displacement column that holds numbers is counted off as a direction.
        used = [f'AND({self._kinds.at(c)}="sway",COUNT(INDEX({self._body},0,{c + 1}))>0)' for c in places]
        used_cells = self._of_each("used", [f"IF({each},1,0)" for each in used])
        self._tally = self._of_each("tally", [f"SUM({used_cells.at(0, 0, c + 1)})" for c in places])
        self._level, self._load = (
            self._column(kind, f'MATCH("{kind}",{self._kinds},0)') for kind in ("level", "load")
        )

    def _of_each(self, label: str, formulas: list[str]) -> Ref:
        return self._workspace.block(f"header: {label}", [[Formula(each)] for each in formulas])

    def _column(self, label: str, place: str) -> str:
        return f"INDEX({self._body},0,{self._workspace.value(f'column: {label}', place)})"

    def row(self, number: int, m1: Ref, delta_m: Ref, refusal: Ref) -> list[Content]:
        """The name, M1, ΔM and γz of the `number`th direction, given where its M1 and ΔM will stand.

        They are left empty while the cell `refusal` holds a cause, since SUMPRODUCT would skip a bad cell.
        """
        value, level = self._workspace.value, self._level
        place = value(f"column: sway {number}", f"MATCH({number},{self._tally},0)")
        name, sway = f"INDEX({self._names},{place})", f"INDEX({self._body},0,{place})"
        own, shared = (f'MATCH("force"&{key},{self._keys},0)' for key in (name, f"LEFT({name},1)"))
        force = self._column(f"force {number}", f"IFERROR({own},{shared})")
        at_rest = ",".join(f"SUMIF({level},MIN({level}),{column})=0" for column in (force, sway))
        base = value(f"base {number}", f"IF(AND({at_rest}),MIN({level}),0)")
        totals = value(f"forces {number}", f"SUM({force})")
        formulas = (
            name,
            f"ABS(SUMPRODUCT({force},{level})-{base}*{totals})",
            f"ABS(SUMPRODUCT({self._load},{sway}))*INDEX({self._units},{place})*{self._vertical_factor}",
            f'IF({delta_m}<{self._gamma_f3}*{m1},1/(1-{delta_m}/({self._gamma_f3}*{m1})),"")',
        )
        return [Formula(f'IF(LEN({refusal})>0,"",IFERROR({formula},""))') for formula in formulas]


def _or_one(cell: str) -> str:
    return f"IF(LEN({cell})>0,{cell},1)"


def _has(header: Ref, word: str) -> str:
    return f'ISNUMBER(SEARCH("{word}",{header}))'


def _has_any(header: Ref, words: tuple[str, ...]) -> str:
    return f"OR({','.join(_has(header, word) for word in words)})"


def _kind(header: Ref) -> str:
    formula = '""'
    for kind, words in reversed(_KINDS.items()):
        formula = f'IF({_has_any(header, words)},IF({_has_any(header, _UNITS[kind])},"{kind}",""),{formula})'
    return f'IF({_has_any(header, _NOT_PLAIN)},"",{formula})'


def _metres(header: Ref) -> str:
    return f"IF({_has(header, 'mm')},0.001,IF({_has(header, 'cm')},0.01,1))"


def _last_word(header: Ref) -> str:
    bare = f'TRIM(LEFT({header},SEARCH("(",{header}&"(")-1))'
    return f'IFERROR(TRIM(RIGHT(SUBSTITUTE({bare}," ",REPT(" ",30)),30)),"")'
