"""The frame studies for Python programs: typed results in kN, m and rad."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from gammaz import limits
from gammaz.building.description import FrameLayout
from gammaz.building.loads.combinations import characteristic
from gammaz.errors import InputError, Message, Problem
from gammaz.frame.threads import one_thread
from gammaz.i18n.language import Language, refusing_in
from gammaz.sheet.cells.arguments import keyword_argument, number_argument, whole_argument
from gammaz.sheet.cells.values import Cell, Cells
from gammaz.sheet.cells.words import YES_NO, Keywords
from gammaz.sheet.files.files import read_file
from gammaz.sheet.model import looks_like_model, with_value
from gammaz.sheet.model.cache import cached_model, open_model
from gammaz.sheet.model.lookups import (
    combination_argument,
    combinations_argument,
    member_argument,
    method_argument,
)
from gammaz.stability.checks.inventory import Inventory, inventory, warnings
from gammaz.stability.checks.summary import Progress, Summary, summary
from gammaz.stability.checks.trust import Check, checks
from gammaz.stability.stiffening.advice import Advice, advise
from gammaz.stability.stiffening.alternatives import Alternatives, alternatives
from gammaz.stability.stiffening.sweep import Variant, variant
from gammaz.stability.studies.alpha import Alpha, alphas
from gammaz.stability.studies.buckling import Mode, ModeKind, global_modes, lowest_modes
from gammaz.stability.studies.compare import LineComparison, compare
from gammaz.stability.studies.drift import Drift, drifts
from gammaz.stability.studies.gamma_z import Sway, all_sways, checked_sway, highest, sways, worst
from gammaz.stability.studies.member_forces import SectionForces, section_forces
from gammaz.stability.studies.periods import Period, periods
from gammaz.stability.studies.response import (
    FloorResults,
    NodeResults,
    Response,
    floor_results,
    node_displacements,
    respond,
    support_reactions,
)
from gammaz.stability.studies.shares import Grouping, Share, shares

_MODE_KINDS: Keywords[ModeKind] = Keywords({"all": ("all", "todos"), "global": ("global", "globais")})
_GROUPINGS: Keywords[Grouping] = Keywords(
    {
        "member": ("member", "elemento", "members", "elementos", "barra"),
        "block": ("block", "bloco", "blocks", "blocos"),
        "storey": ("storey", "pavimento", "storeys", "story", "pavimentos"),
    }
)


class Model:
    """A structure read from a model sheet. Each analysis is made once, when first needed.

    `combination` names a combination or a load case. `method` is `first order`, `amplified`,
    `amplified in full` or `second order`. Refusals come in the sheet's language.
    """

    def __init__(self, cells: Cells) -> None:
        self.opened = opened = cached_model(cells)
        self.analysis = opened.analysis
        self.description = opened.analysis.description
        self.language: Language = opened.sheet.language
        self.is_frame = isinstance(self.description.layout, FrameLayout)

    @contextmanager
    def _working(self) -> Iterator[None]:
        with refusing_in(self.language), one_thread():
            yield

    def _response(self, combination: Cell, method: Cell) -> Response:
        return respond(
            self.analysis, combination_argument(self.analysis, combination), method_argument(method)
        )

    @property
    def combinations(self) -> tuple[str, ...]:
        with self._working():
            return tuple(combination.name for combination in self.analysis.combinations)

    def summary(self, progress: Progress | None = None) -> Summary:
        """`progress` is told of each step as it begins."""
        with self._working():
            return summary(self.analysis, progress or (lambda step: None))

    def inventory(self) -> Inventory:
        with self._working():
            return inventory(self.analysis)

    def warnings(self) -> tuple[Problem, ...]:
        with self._working():
            return warnings(self.analysis)

    def gamma_z(self) -> tuple[Sway, ...]:
        """For each combination with horizontal load, in the part where it is highest."""
        with self._working():
            return sways(self.analysis)

    def gamma_z_by_part(self) -> tuple[Sway, ...]:
        """For each such combination, of the whole and of each tower."""
        with self._working():
            sways(self.analysis)
            return all_sways(self.analysis)

    def alpha(self) -> tuple[Alpha, ...]:
        with self._working():
            return alphas(self.analysis)

    def buckling(self, combination: Cell = None, modes: Cell = 3, kind: Cell = "all") -> tuple[Mode, ...]:
        """By default under the permanent and live cases at 1.0. `kind` is `all` or `global`."""
        with self._working():
            count = whole_argument(modes, "modes", most=limits.MODES)
            loads = (
                characteristic(self.description)
                if combination is None
                else combination_argument(self.analysis, combination)
            )
            if keyword_argument(kind, "kind", _MODE_KINDS) == "all":
                return lowest_modes(self.analysis, loads, count)
            if found := global_modes(self.analysis, loads, count):
                return found
            raise InputError(Message("no mode under {name} moves the floors", name=loads.name))

    def periods(self, modes: Cell = 3) -> tuple[Period, ...]:
        """The longest first."""
        with self._working():
            return periods(self.analysis, whole_argument(modes, "modes", most=limits.MODES))

    def floors(self, combination: Cell, method: Cell = "first order") -> FloorResults:
        with self._working():
            return floor_results(self.analysis, self._response(combination, method))

    def displacements(self, combination: Cell, method: Cell = "first order") -> NodeResults:
        with self._working():
            return node_displacements(self._response(combination, method))

    def reactions(self, combination: Cell, method: Cell = "first order") -> NodeResults:
        with self._working():
            return support_reactions(self._response(combination, method))

    def forces(self, combination: Cell, method: Cell = "first order", member: Cell = None) -> SectionForces:
        """`combination` may also be `envelope`."""
        with self._working():
            analysis, chosen = self.analysis, method_argument(method)
            responses = [
                respond(analysis, each, chosen) for each in combinations_argument(analysis, combination)
            ]
            return section_forces(responses, member_argument(analysis, member))

    def drift(self) -> tuple[Drift, ...]:
        with self._working():
            if found := drifts(self.analysis):
                return found
            raise InputError(Message("drift needs a wind case with horizontal load"))

    def compare(self, combination: Cell = None) -> tuple[LineComparison, ...]:
        """By default for the combination with the highest γz."""
        with self._working():
            analysis = self.analysis
            if not analysis.structure.lines:
                raise InputError(Message("the model has no column or wall to compare"))
            if combination is None:
                sway = highest(sways(analysis))
            else:
                sway = checked_sway(analysis, combination_argument(analysis, combination))
            return compare(analysis, sway, respond(analysis, sway.combination, "second order"))

    def trust(self) -> tuple[Check, ...]:
        with self._working():
            return checks(self.analysis)

    def shares(self, combination: Cell = None, by: Cell = "member") -> tuple[Share, ...]:
        """Of ΔM, by `member`, `block` or `storey`. By default in the combination that gives the verdict."""
        with self._working():
            analysis, grouping = self.analysis, keyword_argument(by, "by", _GROUPINGS)
            if combination is None:
                return shares(analysis, worst(sways(analysis)), grouping)
            sway = checked_sway(analysis, combination_argument(analysis, combination))
            return shares(analysis, sway, grouping)

    def advice(self, target: Cell = 1.1, drift: Cell = False) -> Advice:
        """The target is for both γz and FAVt. With `drift`, that is brought within its limits too."""
        with self._working():
            with_drift = keyword_argument(drift, "drift", YES_NO)
            return advise(self.analysis, number_argument(target, "target", above=1), with_drift)

    def alternatives(self) -> Alternatives:
        with self._working():
            return alternatives(self.analysis)

    def sweep(self, parameter: Cell, values: Iterable[Cell]) -> tuple[Variant, ...]:
        """With each value typed in turn for `fck`, `SLABS.thickness`, `COLUMNS.P5.bx` or the like."""
        values = list(islice(values, limits.SWEEP_VALUES + 1))
        with self._working():
            if not 0 < len(values) <= limits.SWEEP_VALUES:
                raise InputError(
                    Problem(Message("takes from 1 to {limit} values", limit=limits.SWEEP_VALUES), "values")
                )
            edited = (with_value(self.opened.grid, parameter, value) for value in values)
            return tuple(variant(open_model(cells).analysis) for cells in edited)


def read_model(source: Cells | str | os.PathLike[str], sheet: str | None = None) -> Model:
    """From rows of cells, or from the path of an .xlsx, .xlsm or .csv file."""
    if not isinstance(source, str | os.PathLike):
        return Model(source)
    sheets = read_file(source, sheet)
    models = [each for each in sheets if looks_like_model(each.cells)] if len(sheets) > 1 else sheets
    if len(models) != 1:
        raise InputError(
            Message("the workbook has {count} model sheets: name the one to read", count=len(models))
        )
    return Model(models[0].cells)
