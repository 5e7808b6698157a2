"""The add-in's VBA: the fixed modules beside this file, and one wrapper for each declared function."""

import itertools
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from string import Template

from gammaz import limits
from gammaz.errors import Message
from gammaz.hosts.excel import codes
from gammaz.hosts.installation import ISOLATION
from gammaz.i18n.language import Language, say
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Function
from gammaz.version import __version__

BRIDGE = "GammazBridge"
WRAPPERS = "GammazFunctions"
CODE_PAGE = "cp1252"
_USER_DEFINED = 14  # the Function Wizard's category
_SYMBOLS = {"≤": "<=", "≥": ">=", "−": "-", "√": "sqrt", "∞": "infinity", "≈": "~", "→": "->"}

# The reserved identifiers of MS-VBAL 3.3.5.2 that could pass for a Python argument's name.
_RESERVED = """abs any array attribute boolean byte call case circle close const currency date debug decimal
declare dim do double each empty end enum eqv erase event exit fix friend function get goto imp input int
integer len let like local lock long loop me mod new next nothing null on open option optional print private
public put rem resume scale seek select set sgn shared single static stop string sub tab then to true type
until variant wend write xor"""

# What GammazLinks.bas tells the user.
_OF_BINDING = {
    "bound": Message("GZ_ formulas bound to this add-in:"),
    "stale": Message("Do not trust this workbook's results yet. The first failure:"),
    "no_workbook": Message("Open a workbook and click Enable Editing. Then run GammazRepair again."),
    "protected": Message("the sheet is protected. Unprotect it, press Alt+F8 and run GammazRepair."),
    "too_long": Message(
        "the array formula is too long for a macro. Select it, press F2, delete any path before GZ_, "
        "and press Ctrl+Shift+Enter."
    ),
    "unknown_name": Message(
        "it still shows #NAME?. Check the names in it; if they are right, run `gammaz doctor --excel`."
    ),
    "refused": Message(
        "Excel refused the formula. Click Enable Editing if it is offered, press Alt+F8 and run GammazRepair."
    ),
}


@dataclass(frozen=True)
class Target:
    """The computer that an add-in is built for."""

    python: str
    dll_folder: str
    xlwings: str  # its version, which is part of the DLL's name
    language: Language
    user_packages: str | None = None  # the folder of `pip install --user`, if gammaz is there

    @property
    def command(self) -> str:
        """What the DLL runs to start the server. It puts an identifier of its own for $(CLSID)."""
        code = "from gammaz.hosts.excel.server import serve; serve('$(CLSID)')"
        if self.user_packages:  # Python finds that folder by APPDATA, which the DLL may have garbled
            folder = self.user_packages.encode("unicode_escape").decode().replace("'", r"\x27")
            code = f"import site; site.addsitedir('{folder}'); {code}"
        return f'"{self.python}" {" ".join(ISOLATION)} -c "{code}"'

    def dll(self, bits: int) -> Path:
        return Path(self.dll_folder, f"xlwings{bits}-{self.xlwings}.dll")


def modules(target: Target) -> dict[str, str]:
    """The source of each module, by name."""
    no_answer = Message("{python} gave no answer; run `gammaz doctor`", python="Python")
    bridge = Template(_source(f"{BRIDGE}.bas")).substitute(
        command=string(target.command),
        module=codes.MODULE,
        dll_folder=string(target.dll_folder),
        xlwings=target.xlwings,
        no_answer=string(say(no_answer, target.language)),
        longest_text=codes.LONGEST_TEXT,
        several_areas=codes.SEVERAL_AREAS,
        too_many_cells=codes.TOO_MANY_CELLS,
        not_calculated=codes.NOT_CALCULATED,
        most_cells=limits.CELLS,
    )
    said = {name: string(say(words, target.language)) for name, words in _OF_BINDING.items()}
    wrappers = "".join(_wrapper(function, target.language) for function in FUNCTIONS.values())
    sources = {
        "ThisWorkbook": _source("ThisWorkbook.cls"),
        BRIDGE: bridge,
        "GammazLinks": Template(_source("GammazLinks.bas")).substitute(said),
        "GammazFormulas": _source("GammazFormulas.bas"),
        "GammazMacros": _source("GammazMacros.bas"),
        WRAPPERS: f"Option Explicit\n\n' Written by gammaz {__version__}.\n{wrappers}",
    }
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}


def string(text: str) -> str:
    """`text` as a VBA expression in plain ASCII, which means the same in every code page."""
    pieces = []
    for is_plain, run in itertools.groupby(text, lambda letter: " " <= letter <= "~"):
        letters = "".join(run)
        if is_plain:
            pieces.append(_quoted(letters))
        else:
            pieces += [f"ChrW({unit})" for unit in memoryview(letters.encode("utf-16-le")).cast("H")]
    lines = [" & ".join(pieces[start : start + 16]) for start in range(0, len(pieces), 16)]
    return " & _\n        ".join(lines) or '""'


def argument_name(name: str) -> str:
    return f"{name}_" if name.lower() in _RESERVED.split() else name


def spelled_out(text: str) -> str:
    """`text` in the code page of VBA, which has no Greek: γz becomes gamma_z."""
    text = "".join(_SYMBOLS.get(letter, letter) for letter in text)
    text = re.sub(r"([Α-ω])([A-Za-z]?)", _greek, text)
    return "".join(
        letter if letter.encode(CODE_PAGE, "ignore") else unicodedata.normalize("NFKC", letter)
        for letter in text
    )


def _greek(found: re.Match[str]) -> str:
    name = unicodedata.name(found[1]).split()[-1].lower().replace("lamda", "lambda")
    return f"{name}_{found[2]}" if found[2] else name


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="ascii")


def _wrapper(function: Function, language: Language) -> str:
    name = function.name
    parameters = ", ".join(
        f"{'Optional ' if argument.optional else ''}{argument_name(argument.name)} As Variant"
        for argument in function.arguments
    )
    values = ", ".join(f"GammazCells({argument_name(argument.name)})" for argument in function.arguments)
    lines = [
        f"Public Function {name}({parameters}) As Variant",
        f"Attribute {name}.VB_Description = {_quoted(spelled_out(getattr(function.help, language)))}",
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{_USER_DEFINED}"',
        *(["    Application.Volatile"] if function.volatile else []),
        f'    {name} = GammazAsk("{name}", {function.returns_table}, Array({values}))',
        "End Function",
    ]
    return "\n" + "\n".join(lines) + "\n"
