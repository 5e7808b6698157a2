"""What a header says of its column: the quantity, its direction and its unit."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeAlias

from gammaz.errors import InputError
from gammaz.i18n.language import Language
from gammaz.sheet.cells import units
from gammaz.sheet.cells.words import fold
from gammaz.sheet.floors.vocabulary import WIND_NAMES, WORDS, names_cases, symbol

Quantity: TypeAlias = Literal[
    "floor", "level", "height", "vertical", "horizontal", "displacement", "repeat", "working", "case"
]
Basis: TypeAlias = Literal["characteristic", "design"]

_NOUNS = frozenset({"force", "displacement", "level", "height", "working", "repeat"})
_RIVALS = (frozenset({"vertical", "horizontal"}), frozenset({"characteristic", "design"}))
_STRAY_UNITS = ("kn", "tf", "kgf", "mn", "m", "cm", "mm")
_PROSE = 5  # this many unknown words make a sentence, not a header
_LONGEST = 200
_MOVEMENT = r"(?:drift|disp|desl|sway|deflection)"
_BETWEEN_FLOORS = r"(?:inter[ _-]?store?y|entre[ -]?(?:pisos|pavimentos|andares))"
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"[σ∑]", " sigma "),
        (r"\b(pes?)[ _.-]*(direitos?)", r"\1\2"),
        (r"\brelati(ve to( the)?|vos? (a|ao)) (base|ground|solo|fundacao)\b", "absolute"),
        (r"\b(alturas?|cotas?|nivel|height|level|elevation)[ _]+rel(ativ[aoe]s?)?\b", r"\1"),
        (r"\brelative[ _]+(?=height|level|elevation)", ""),
        (rf"\b{_BETWEEN_FLOORS}(?=.*\b{_MOVEMENT})", "drift "),  # inter-storey drift
        (rf"\b({_MOVEMENT}.*)\b{_BETWEEN_FLOORS}", r"\1 drift"),
        (r"(drift|relativo|deriva)([ _]+[xy][+-]?)?[ _]*(ratios?|index|angle)", r" driftratio \2"),
        (r"^max(imum)?[ ._]+(?=(store?y )?drift)", ""),
        (r"\b(razao|taxa|indice) d[eo] (?=.*(drift|relativo|deriva))|\bdistorcao angular", "driftratio "),
        (r"\b(delta|drift|dr)[o0i]?([xy]?) ?/ ?(h|hi|hs|hsx|lc|height)\b", r"driftratio \2"),
        (r"\b(p|n|v|delta)([xy]?)(tot|total)([xy]?)\b", r"\1\2\4 tot"),  # Ptot
        (r"\b(delta|d)[_,]([o0r])\b", r"\1\2"),  # d_r
        (r"\b([pnv])[_,](u|us|ed)\b", r"\1\2"),
        (r"\bh[_,](s[xyi]?)\b", r"h\1"),
        (r"\b(forca|esforco) normal\b", r"\1 axial"),
        (r"\b(piso a piso|entre pisos|floor[ -]to[ -]floor|store?y[ _]heights?)\b", "interstorey"),
        (r"\b1[.,][1-9]\d* ?(?=\(?[gd]k? ?\+)", "design "),  # 1.4 G + 1.4 Q
        (r"\bgk ?\+ ?qk\b", "characteristic load"),
        (
            r"\b(g|d|dead|permanentes?) ?(\+|and|e) ?[\d., ]*(q|l|live|acidenta\w+|varia\w+|sobrecarga)\b",
            "load",
        ),
        (r"\b(deltam|dm|m1|m2) ?[,_]? ?tot[,_ ]?d?\b", r"\1"),  # ΔMtot,d
        (r"\b(nao|sem|non|not)[ -]?(majora\w+|factored)", "characteristic"),
        (r"\b(nao|non|not)[ -]?(a?cumul\w+)", ""),
        (r"\bde projeto\b", "de calculo"),
        (r"\b(devido|relacao) a\b", r"\1"),
        (r"\b([nfp])sd\b", r"\1d"),
        (r"(?<![a-z])([a-z]{1,3}) ?[,_] ?(?=([vh][kdi]?|[kdi])\b)", r"\1"),  # Fv,d and F_hk
        (r"\b(f|forca|force|carga|load|desl\w*|disp\w*)[ .]+h\b", r"\1 horizontal"),
        (r"\b(f|forca|force|carga|load|desl\w*|disp\w*)[ .]+v\b", r"\1 vertical"),
        (r"(?<=[xy])\)? *(\(\+\)|\+$|positiv[eo])", "+"),
        (r"(?<=[xy])\)? *(\(-\)|-$|negativ[eo])", "-"),
    )
]
_TOKEN = re.compile(r"((?<![^\s(\[])[+-](?=[xy]\b))?([^\W_]+)([+-](?![^\W_]))?")
_HUMPS = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")  # verticalLoad
_ORDINAL = re.compile(r"\b[nN]\.?[º°]|º")  # Nº is no axial force
_SENSE = re.compile(r"(?<=[xyXY])( *\([+−-]\)|-(?=[ _]))")


@dataclass(frozen=True)
class Label:
    text: str = ""  # as typed
    words: tuple[str, ...] = ()  # folded, without the unit
    meanings: frozenset[str] = frozenset()
    unknown: tuple[str, ...] = ()
    axis: str = ""  # X or Y
    sense: str = ""  # + or -
    unit: str | None = None

    @property
    def understood(self) -> bool:
        return bool(self.meanings - {"filler"} or self.axis or self.has_known_unit)

    @property
    def has_known_unit(self) -> bool:
        return self.unit is not None and self.unit != "-" and units.is_unit(self.unit)

    @property
    def spelled_out(self) -> bool:
        """Whether words name the quantity, and not a symbol alone."""
        return any(WORDS[word].meanings & _NOUNS for word in self.words if word in WORDS)

    @property
    def is_drift(self) -> bool:
        """Whether the header says that a displacement is each storey's own, and not from the base."""
        return "drift" in self.meanings and not self.meanings & {"cumulative", "whole"}

    @property
    def may_be_drift(self) -> bool:
        """Whether the header is one that tables use both ways: `Δ`, `Δo` or `total drift`."""
        if "cumulative" in self.meanings or self.is_drift:
            return False
        return "drift" in self.meanings or ("capital delta" in self.meanings and not self.spelled_out)

    @property
    def basis(self) -> Basis | None:
        if "characteristic" in self.meanings:
            return "characteristic"
        return "design" if "design" in self.meanings else None

    @property
    def quantity(self) -> Quantity | None:
        said = self.meanings
        if not self.unit and names_cases(self.words):
            return "case"
        nouns = said & _NOUNS
        if "displacement" in said and self.measures("m"):  # displacement under wind load (cm)
            nouns -= {"force"}
        if "working" in said or self.measures("kN.m") or (len(nouns) > 1 and nouns != {"level", "height"}):
            return "working"
        if self._is_symbol("h") and self.measures("m"):  # ASCE 7's hx, which is no force Hx
            return "height"
        if self._is_symbol("v") and self.has_known_unit and not self.measures("kN"):  # a wind speed
            return "working"
        if "displacement" in said:
            return "working" if "vertical" in said else "displacement"
        if "force" in said or (said & _RIVALS[0] and not nouns and (not self.unit or self.measures("kN"))):
            is_weight = "load" in said and "horizontal" not in said and not self.axis
            return "vertical" if "vertical" in said or is_weight else "horizontal"
        if "height" in said and self.measures("kN"):  # H
            return "horizontal"
        if said & {"level", "tier"} or {"height", "cumulative"} <= said:
            return "level"
        if "repeat" in said and self.unknown:  # a count of something else
            return "working"
        plain: tuple[Quantity, ...] = ("height", "repeat", "floor")
        return next((quantity for quantity in plain if quantity in said), None)

    def _is_symbol(self, stem: str) -> bool:
        return self.words in ((stem,), *((stem + subscript,) for subscript in "xykd"))

    def measures(self, unit: str) -> bool:
        """Whether the label has a unit of the same kind as `unit`."""
        try:
            return self.unit is not None and units.factor(self.unit, unit) > 0
        except InputError:
            return False

    def under(self, upper: "Label") -> "Label":
        """This label with what the header cell above it adds. Where they differ, the lower one holds."""
        own, above = self.meanings & _NOUNS, upper.meanings & _NOUNS
        names_floors = self.meanings & {"floor", "tier"} and not own and "filler" not in self.meanings
        if names_floors or (own and above and not own & above):
            return self
        overruled = [rivals for rivals in _RIVALS if self.meanings & rivals]
        return Label(
            f"{upper.text} {self.text}".strip(),
            upper.words + self.words,
            self.meanings | upper.meanings.difference(*overruled),
            upper.unknown + self.unknown,
            self.axis or upper.axis,
            self.sense or (upper.sense if self.axis in ("", upper.axis) else ""),
            self.unit or upper.unit,
        )


@lru_cache(maxsize=2048)
def read_label(text: str) -> Label:
    text = " ".join(text[:_LONGEST].split())
    if text[:1] in "([" and units.is_unit(text):
        return unit_label(text)
    # The sense of an axis must not be taken for a unit, nor for the dash before one.
    name, unit = _name_and_unit(_SENSE.sub(lambda found: "+" if "+" in found[0] else "−", text))
    said = _read_words(name)
    label = replace(said, text=text, unit=unit or said.unit)
    if label.words in (("pd",), ("p", "d")) and label.measures("m"):
        return replace(label, meanings=WORDS["pedireito"].meanings)
    if not label.understood and units.is_unit(text):
        return unit_label(text)
    return label if len(label.unknown) < _PROSE else Label(text, label.words, unknown=label.unknown)


def unit_label(text: str) -> Label:
    """A cell of a row of units. A dash there says that the column has none."""
    unit = text.strip("()[] ")
    return Label(text, unit=unit) if fold(unit) != "-" else Label()


def language_of(labels: Iterable[Label]) -> Language:
    languages = [WORDS[word].language for label in labels for word in label.words if word in WORDS]
    return "pt" if languages.count("pt") > languages.count("en") else "en"


def _name_and_unit(text: str) -> tuple[str, str | None]:
    """Brackets may hold words as well as a unit: `carga (característica)`, `Fv (kN, design)`."""
    header = units.split_header(text)
    name, unit = header.name, None
    for part in re.split(r"[,;]", header.unit or ""):
        if not units.is_unit(part) and _is_wording(part):
            name += f" {part}"
        elif unit is None or units.is_unit(part):
            unit = part.strip()
    return name, unit


def _is_wording(bracketed: str) -> bool:
    """Anything else in brackets is taken for a unit, and so refused if it is not one."""
    said = _read_words(bracketed)
    return not said.unknown or "°" in bracketed or any(word in WORDS for word in said.words)


def _read_words(name: str) -> Label:
    meanings = {"capital delta"} if re.search("[Δ∆]|Delta|DELTA", name) else set()
    name = fold(_HUMPS.sub(" ", _ORDINAL.sub(" ", name)))
    for pattern, replacement in _REWRITES:
        name = pattern.sub(replacement, name)
    words, unknown = [], []
    axis = sense = ""
    has_v = False
    for before, word, after in _TOKEN.findall(name):
        words.append(word)
        if word in WORDS:
            meanings |= WORDS[word].meanings
        elif found := (frozenset[str](), word) if word in ("x", "y") else symbol(word):
            is_v = word in WIND_NAMES
            has_v |= is_v
            meanings |= found[0] - {"cumulative"} if is_v else found[0]
            if found[1]:
                axis, sense = found[1].upper(), before or after
        else:
            unknown.append(word)
    unit = None
    if has_v and not meanings & {"displacement", "cumulative"}:  # a displacement's VX names its wind
        meanings |= {"cumulative", "shear or wind"}
    if "displacement" not in meanings:
        meanings.discard("capital delta")
    if meanings and len(strays := [word for word in unknown if word in _STRAY_UNITS]) == 1:  # Fx tf ELU
        unknown.remove(unit := strays[0])
    return Label(name, tuple(words), frozenset(meanings), tuple(unknown), axis, sense, unit)
