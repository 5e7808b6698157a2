"""The stiffness that an analysis gives to members."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from gammaz.arrays import Floats, Ints
from gammaz.building.description import Beam, Column, Concrete, Member, Settings, Slab, Wall
from gammaz.codes.nbr6118 import concrete
from gammaz.errors import Message, Problem
from gammaz.frame.model import Bars

BarEntry: TypeAlias = Member | Column | Beam | Wall

POISSON = 0.2
SHEAR_MODULUS = 1 / 2.4  # over E
KN_PER_M2 = 1000.0  # in one MPa


def unit_constants(entry: BarEntry) -> tuple[float, float, float, float]:
    """EA, GJ and EI in planes 0 and 1, of the gross section with E = 1."""
    section = entry.section.constants
    return section.area, SHEAR_MODULUS * section.j, section.iz, section.iy


def with_shear(bars: Bars, entries: Sequence[BarEntry], of_bars: Ints, settings: Settings) -> Bars:
    """Bars of unit modulus, which deform in shear if the settings say so. `of_bars` is each one's entry."""
    if not settings.shear_deformation:
        return bars
    areas = np.array([entry.section.shear_areas for entry in entries]).reshape(-1, 2)
    return replace(bars, shear_flexibility=1 / (SHEAR_MODULUS * areas[of_bars]))


def zero_length(entry: BarEntry) -> Problem:
    return entry.source.problem(Message("member {name} has zero length", name=entry.name), "end")


def slab_thicknesses(slab: Slab) -> tuple[float, float]:
    """Of the solid slabs that bend like it and that weigh like it."""
    if slab.ribs is None:
        return slab.thickness, slab.thickness
    shape = slab.thickness, slab.ribs.width, slab.ribs.spacing, slab.ribs.topping
    return concrete.ribbed_thickness(*shape), concrete.ribbed_volume(*shape)


@dataclass(frozen=True)
class Stiffness:
    """The modulus and the sections that an analysis takes."""

    settings: Settings
    secant: bool  # Ecs, in place of the modulus set for stability
    cracked: bool

    @classmethod
    def ultimate(cls, settings: Settings) -> "Stiffness":
        """For γz, forces, second order and buckling."""
        return cls(settings, secant=False, cracked=True)

    @classmethod
    def service(cls, settings: Settings) -> "Stiffness":
        """For α, drift and periods."""
        return cls(settings, secant=True, cracked=False)

    @classmethod
    def cracked_service(cls, settings: Settings) -> "Stiffness":
        """For F_Req, which sets cracked against gross sections at one modulus."""
        return cls(settings, secant=True, cracked=True)

    def modulus(self, entry: Concrete) -> float:
        """In kN/m²."""
        settings = self.settings
        fck = entry.fck or settings.fck
        if fck is None or (settings.elastic_modulus and not self.secant):
            assert settings.elastic_modulus is not None  # a description has one or the other
            return KN_PER_M2 * settings.elastic_modulus
        if settings.modulus == "Eci" and not self.secant:
            return KN_PER_M2 * concrete.eci(fck, settings.aggregate)
        raised = settings.modulus == "1.1 Ecs" and not self.secant
        factor = concrete.STABILITY_MODULUS_FACTOR if raised else 1.0
        return KN_PER_M2 * factor * concrete.ecs(fck, settings.aggregate)

    def reduction(self, entry: Concrete) -> float:
        """The factor on bending stiffness."""
        if not self.cracked:
            return 1.0
        if entry.stiffness is not None:
            return entry.stiffness
        settings = self.settings
        by_role = {
            "column": settings.column_stiffness,
            "beam": settings.beam_stiffness,
            "slab": settings.slab_stiffness,
        }
        return by_role.get(role(entry), 1.0)

    def factors(self, entries: tuple[BarEntry, ...]) -> Floats:
        """(entry, 3): modulus, and the factors on bending and on torsion."""
        torsion = self.settings.beam_torsion
        rows = [(self.modulus(e), self.reduction(e), torsion if role(e) == "beam" else 1.0) for e in entries]
        return np.array(rows).reshape(-1, 3)


def role(entry: Concrete) -> str:
    if isinstance(entry, Member):
        return entry.type or "general"
    return "beam" if isinstance(entry, Beam) else "slab" if isinstance(entry, Slab) else "column"


def stiffened(bars: Bars, factors: Floats) -> Bars:
    """Bars of unit modulus and gross section, each given its entry's `Stiffness.factors`."""
    modulus, bending, torsion = factors.T
    # A core bends by stretching its panels, so they take the reduction; `core_axial` gives it back
    # to the core's uniform shortening.
    kept = np.where(bars.is_panel, np.minimum(bending, 1), 1.0)
    return replace(
        bars,
        axial=bars.axial * modulus * np.where(bars.is_panel, bending, 1.0),
        core_axial=bars.axial * modulus * (1 - kept),
        torsional=bars.torsional * modulus * torsion,
        bending=bars.bending * (modulus * bending)[:, None],
        shear_flexibility=bars.shear_flexibility / modulus[:, None],
    )
