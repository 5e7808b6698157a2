"""Builds the .oxt extension from the declared functions."""

import io
import json
import zipfile
import zlib
from pathlib import Path
from xml.sax.saxutils import escape

from gammaz.errors import Message
from gammaz.hosts.installation import ISOLATION
from gammaz.i18n.language import say
from gammaz.udfs import FUNCTIONS
from gammaz.udfs.declaration import Function, Help
from gammaz.version import __version__

IDENTIFIER = "org.gammaz.calc"
SERVICE = "org.gammaz.Functions"  # saved in .ods files, so it can never change
JOB = "org.gammaz.Adoption"
WORKER = "gammaz.hosts.calc.worker"

_MANIFEST = """<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
 <manifest:file-entry manifest:full-path="functions.idl"
  manifest:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
 <manifest:file-entry manifest:full-path="gammaz.components"
  manifest:media-type="application/vnd.sun.star.uno-components"/>
 <manifest:file-entry manifest:full-path="CalcAddIns.xcu"
  manifest:media-type="application/vnd.sun.star.configuration-data"/>
 <manifest:file-entry manifest:full-path="Events.xcu"
  manifest:media-type="application/vnd.sun.star.configuration-data"/>
 <manifest:file-entry manifest:full-path="gammaz/"
  manifest:media-type="application/vnd.sun.star.basic-library"/>
</manifest:manifest>
"""

_DESCRIPTION = """<description xmlns="http://openoffice.org/extensions/description/2006"
 xmlns:d="http://openoffice.org/extensions/description/2006"
 xmlns:l="http://libreoffice.org/extensions/description/2011">
 <identifier value="{identifier}"/>
 <version value="{version}"/>
 <display-name><name lang="en">gammaz</name></display-name>
 <dependencies><l:LibreOffice-minimal-version value="25.2" d:name="LibreOffice 25.2"/></dependencies>
</description>
"""

_COMPONENTS = f"""<components xmlns="http://openoffice.org/2010/uno-components">
 <component loader="com.sun.star.loader.Python" uri="component.py">
  <implementation name="{SERVICE}"><service name="{SERVICE}"/></implementation>
  <implementation name="{JOB}"><service name="{JOB}"/></implementation>
 </component>
</components>
"""

_EVENTS = """<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="Events"
 oor:package="org.openoffice.Office">
 <node oor:name="ApplicationEvents"><node oor:name="Bindings">
  <node oor:name="OnLoadFinished" oor:op="replace"><prop oor:name="BindingURL">
   <value>vnd.sun.star.script:gammaz.Links.OnLoaded?language=Basic&amp;location=application</value>
  </prop></node>
 </node></node>
</oor:component-data>
"""

_LIBRARY = """<library:library xmlns:library="http://openoffice.org/2000/library" library:name="gammaz"
 library:readonly="true" library:passwordprotected="false">{modules}</library:library>
"""

_MODULE = """<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Links"
 script:language="StarBasic">{source}</script:module>
"""


def build(python: str) -> bytes:
    """An extension whose worker runs in `python`."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as extension:
        description = _DESCRIPTION.format(identifier=IDENTIFIER, version=version(python))
        extension.writestr("description.xml", description)
        for name, text in _parts(python).items():
            extension.writestr(name, text)
    return archive.getvalue()


def is_ours(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as extension:
            return IDENTIFIER.encode() in extension.read("description.xml")
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def version(python: str) -> str:
    """The release, then a checksum of the contents, by which a stale extension is known."""
    return f"{__version__}.{zlib.crc32(''.join(_parts(python).values()).encode())}"


def _parts(python: str) -> dict[str, str]:
    return {
        "META-INF/manifest.xml": _MANIFEST,
        "gammaz.components": _COMPONENTS,
        "functions.idl": _interface(),
        "CalcAddIns.xcu": _configuration(),
        "Events.xcu": _EVENTS,
        "gammaz/script.xlb": _LIBRARY.format(modules='<library:element library:name="Links"/>'),
        "gammaz/dialog.xlb": _LIBRARY.format(modules=""),
        "gammaz/Links.xba": _MODULE.format(source=escape(_source("Links.bas"))),
        "component.py": _source("component.py"),
        "pythonpath/gammaz_links.py": _source("gammaz_links.py"),
        "pythonpath/gammaz_zeros.py": _source("gammaz_zeros.py"),
        "settings.json": _settings(python),
    }


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _settings(python: str) -> str:
    no_answer = Message("{python} gave no answer; run `gammaz doctor`", python=python)
    settings = {
        "command": [python, *ISOLATION, "-m", WORKER],
        "no_answer": {"en": say(no_answer, "en"), "pt": say(no_answer, "pt")},
        "functions": [
            {"name": function.name, "is_table": function.returns_table, "is_volatile": function.volatile}
            for function in FUNCTIONS.values()
        ],
    }
    return json.dumps(settings, indent=1)


def _interface() -> str:
    methods = "".join(_method(function) for function in FUNCTIONS.values())
    return f"module org {{ module gammaz {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _method(function: Function) -> str:
    # Calc itself fills in the document. Only `any` takes a number, a text, a range or nothing.
    parameters = "[in] com::sun::star::beans::XPropertySet document" + "".join(
        f", [in] any argument{index}" for index in range(len(function.arguments))
    )
    result = "sequence< sequence<any> >" if function.returns_table and not function.volatile else "any"
    return f"  {result} {function.name}({parameters});\n"


def _configuration() -> str:
    functions = "\n".join(_function_node(function) for function in FUNCTIONS.values())
    service = _node(SERVICE, f'<node oor:name="AddInFunctions">\n{functions}\n</node>')
    return (
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="CalcAddIns"'
        f' oor:package="org.openoffice.Office"><node oor:name="AddInInfo">{service}</node>'
        "</oor:component-data>\n"
    )


def _function_node(function: Function) -> str:
    parameters = "".join(
        _node(f"argument{index}", _described(argument.name, argument.help))
        for index, argument in enumerate(function.arguments)
    )
    return _node(
        function.name,
        _described(function.name, function.help)
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + _translated("CompatibilityName", Help(function.name, function.name))  # the name in an .xlsx
        + f'<node oor:name="Parameters">{parameters}</node>',
    )


def _node(name: str, content: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>'


def _described(name: str, description: Help) -> str:
    return _translated("DisplayName", Help(name, name)) + _translated("Description", description)


def _translated(name: str, text: Help) -> str:
    languages = {"en-US": text.en, "pt-BR": text.pt}
    values = "".join(f'<value xml:lang="{tag}">{escape(said)}</value>' for tag, said in languages.items())
    return f'<prop oor:name="{name}">{values}</prop>'
