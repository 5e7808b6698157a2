"""Writes solids as IFC, in the manner of each program whose files were seen."""

from dataclasses import dataclass, replace

from shapely.geometry.polygon import orient


@dataclass(frozen=True)
class Manner:
    schema: str = "IFC4"
    unit: str = "cm"
    body: str = "extrusion"  # or `mapped`, or `surface`
    properties: str | None = None  # `eberick` or `tqs`
    is_numbered: bool = False  # names as Revit's, and columns that span storeys
    origin: tuple = (0.0, 0.0, 0.0)


EBERICK = Manner(properties="eberick")
REVIT = Manner(unit="m", body="mapped", is_numbered=True)
TQS = Manner("IFC2X3", body="surface", properties="tqs", origin=(35.0, 18.0, 721.04))
_PER_METRE = {"m": 1, "cm": 100, "mm": 1000, "ft": 1 / 0.3048}


def write_ifc(path, drawn, manner=EBERICK):
    path.write_text(_File(drawn, manner).text(), encoding="ascii")
    return path


def _quoted(text):
    letters = (c if c.isascii() else f"\\X2\\{ord(c):04X}\\X0\\" for c in text.replace("'", "''"))
    return f"'{''.join(letters)}'"


def _listed(items):
    return f"({','.join(items)})"


def _spanning(elements):
    """A column of one section is one solid from its foot to its head."""
    last, joined = {}, []
    for element in elements:
        (outline, bottom, top, *_), key = element.prisms[0], (element.kind, element.prisms[0][0], element.fck)
        below = last.get(key) if element.kind == "IfcColumn" else None
        if below and abs(below.prisms[0][2] - bottom) < 1e-6:
            below.prisms = [(outline, below.prisms[0][1], top)]
        else:
            last[key] = replace(element)
            joined.append(last[key])
    return joined


class _File:
    def __init__(self, drawn, manner):
        self.manner, self.lines, self.maps = manner, [], {}
        self.axes = self.add("AXIS2PLACEMENT3D", self.point(0, 0, 0), "$", "$")
        self.up = self.add("DIRECTION", "(0.,0.,1.)")
        self.context = self.add("GEOMETRICREPRESENTATIONCONTEXT", "$,'Model',3,1.E-05", self.axes, "$")
        units = self.add("UNITASSIGNMENT", f"({self.unit()})")
        self.root("PROJECT", "Job", "$,$,$", f"({self.context})", units)
        for name, z in drawn.levels:
            z += manner.origin[2]
            self.root("BUILDINGSTOREY", name, "$", self.placement(0, 0, z), "$,$,.ELEMENT.", self.length(z))
        materials = {}
        for element in _spanning(drawn.elements) if manner.is_numbered else drawn.elements:
            materials.setdefault(element.material, []).append(self.element(element))
        for name, entities in materials.items():
            if name and (manner.properties != "tqs" or name != "Concreto"):
                material = self.add("MATERIAL", _quoted(name), *["$", "$"] * (manner.schema == "IFC4"))
                self.root("RELASSOCIATESMATERIAL", "", _listed(entities), material)

    def text(self):
        head = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','tests','');"
        head = f"ISO-10303-21;\nHEADER;\n{head}\nFILE_SCHEMA(('{self.manner.schema}'));\nENDSEC;\nDATA;"
        return "\n".join([head, *self.lines, "ENDSEC;\nEND-ISO-10303-21;\n"])

    def add(self, kind, *values):
        self.lines.append(f"#{len(self.lines) + 1}=IFC{kind}({','.join(values)});")
        return f"#{len(self.lines)}"

    def root(self, kind, name, *values):
        return self.add(kind, f"'{len(self.lines):022d}'", "$", _quoted(name), "$", *values)

    def length(self, metres):
        return f"{metres * _PER_METRE[self.manner.unit]:.6f}"

    def point(self, *place):
        return self.add("CARTESIANPOINT", _listed(map(self.length, place)))

    def placement(self, *place):
        return self.add("LOCALPLACEMENT", "$", self.add("AXIS2PLACEMENT3D", self.point(*place), "$", "$"))

    def unit(self):
        prefix = {"cm": ".CENTI.", "mm": ".MILLI."}.get(self.manner.unit, "$")
        metre = self.add("SIUNIT", "*,.LENGTHUNIT.", prefix, ".METRE.")
        if self.manner.unit != "ft":
            return metre
        size = self.add("MEASUREWITHUNIT", "IFCLENGTHMEASURE(0.3048)", metre)
        powers = self.add("DIMENSIONALEXPONENTS", "1,0,0,0,0,0,0")
        return self.add("CONVERSIONBASEDUNIT", powers, ".LENGTHUNIT.,'FOOT'", size)

    def shape(self, kind, items):
        return self.add("SHAPEREPRESENTATION", self.context, "'Body'", f"'{kind}'", _listed(items))

    def element(self, element):
        (dx, dy, dz), base = self.manner.origin, element.prisms[0][1]
        if self.manner.body == "surface" or len(element.prisms[0]) > 3:
            shells = _listed(self.shell(*prism) for prism in element.prisms)
            place, shape = (0, 0, 0), self.shape("SurfaceModel", [self.add("FACEBASEDSURFACEMODEL", shells)])
        else:
            place = dx, dy, dz + base
            prisms = tuple(
                (outline, round(a - base, 6), round(b - base, 6)) for outline, a, b in element.prisms
            )
            shape = self.mapped(prisms) if self.manner.body == "mapped" else self.swept(prisms)
        name = f"Concrete:Type:{len(self.lines)}" if self.manner.is_numbered else element.name
        body = self.add("PRODUCTDEFINITIONSHAPE", "$,$", f"({shape})")
        has_variety = self.manner.schema == "IFC4" or element.kind in ("IfcSlab", "IfcFooting")
        variety = [f".{element.variety or 'NOTDEFINED'}."] * has_variety
        entity = self.root(element.kind[3:].upper(), name, "$", self.placement(*place), body, "$", *variety)
        for title, values in self.properties(element).items():
            each = (
                self.add("PROPERTYSINGLEVALUE", _quoted(key), "$", value, "$")
                for key, value in values.items()
            )
            self.root(
                "RELDEFINESBYPROPERTIES", "", f"({entity})", self.root("PROPERTYSET", title, _listed(each))
            )
        return entity

    def properties(self, element):
        sets = {}
        if self.manner.properties == "tqs" and element.fck:
            sets["TQS_Padrao"] = {"Material": f"IFCLABEL('Concreto C{element.fck:g}')"}
        if self.manner.properties == "eberick" and element.fck:
            sets["Pset_ConcreteElementGeneral"] = {"StrengthClass": f"IFCLABEL('C-{element.fck:g}')"}
        if self.manner.properties == "eberick" and element.loads:
            dead = "Cargas de parede (G2)" if element.kind == "IfcBeam" else "Revestimento (G2)"
            loads = zip((dead, "Acidental (Q)", "Adicional (G2)"), (*element.loads, 0), strict=True)
            sets["AltoQi_Eberick_Cargas"] = {key: f"IFCREAL({100 * load:.3f})" for key, load in loads}
        return sets

    def swept(self, prisms):
        return self.shape("SweptSolid", [self.extrusion(*prism) for prism in prisms])

    def mapped(self, prisms):
        if prisms not in self.maps:
            self.maps[prisms] = self.add("REPRESENTATIONMAP", self.axes, self.swept(prisms))
        same = self.add("CARTESIANTRANSFORMATIONOPERATOR3D", "$,$", self.point(0, 0, 0), "1.,$")
        return self.shape("MappedRepresentation", [self.add("MAPPEDITEM", self.maps[prisms], same)])

    def extrusion(self, outline, bottom, top):
        rings = [
            [self.point(*xy) for xy in ring.coords[:-1]] for ring in (outline.exterior, *outline.interiors)
        ]
        outer, *inner = (self.add("POLYLINE", _listed([*ring, ring[0]])) for ring in rings)
        kind = "ARBITRARYPROFILEDEFWITHVOIDS" if inner else "ARBITRARYCLOSEDPROFILEDEF"
        profile = self.add(kind, ".AREA.,$", outer, *[_listed(inner)] * bool(inner))
        axes = self.add("AXIS2PLACEMENT3D", self.point(0, 0, bottom), "$", "$")
        return self.add("EXTRUDEDAREASOLID", profile, axes, self.up, self.length(top - bottom))

    def shell(self, outline, bottom, top, slope=0.0):
        """With a `slope`, it climbs along X."""
        (dx, dy, dz), outline, left = self.manner.origin, orient(outline), outline.bounds[0]
        low, high = (
            [
                [self.point(x + dx, y + dy, z + dz + slope * (x - left)) for x, y in ring.coords[:-1]]
                for ring in (outline.exterior, *outline.interiors)
            ]
            for z in (bottom, top)
        )
        faces = [high, [ring[::-1] for ring in low]]
        for under, over in zip(low, high, strict=True):
            faces += [[[under[at - 1], under[at], over[at], over[at - 1]]] for at in range(len(under))]
        return self.add("CONNECTEDFACESET", _listed(map(self.face, faces)))

    def face(self, rings):
        kinds = ["FACEOUTERBOUND", *["FACEBOUND"] * (len(rings) - 1)]
        loops = (self.add("POLYLOOP", _listed(ring)) for ring in rings)
        return self.add(
            "FACE", _listed(self.add(k, loop, ".T.") for k, loop in zip(kinds, loops, strict=True))
        )
