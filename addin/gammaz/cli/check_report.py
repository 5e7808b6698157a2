"""`gammaz check --report`."""

from collections.abc import Sequence
from pathlib import Path

from gammaz.books.report.report import report
from gammaz.books.xlsx.saving import save_report
from gammaz.cli.check_text import verdict
from gammaz.errors import Message
from gammaz.findings import FileFindings
from gammaz.i18n.language import refusing_in, say


def write(path: Path, results: Sequence[FileFindings], inputs: list[Path]) -> str:
    """Gives the sentence that says what was done. Bad input or a fault alone gives no report."""
    findings = [finding for result in results for finding in result.findings]
    language = findings[0].language
    said = Message("No report was written.")
    if any(finding.outcome not in ("refused", "fault") for finding in findings):
        with refusing_in(language):
            save_report(path, report(results, list(map(verdict, findings))), inputs)
        said = Message("Wrote {path}.", path=path)
    return say(said, language)
