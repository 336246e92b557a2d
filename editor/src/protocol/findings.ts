/** Puts findings in the protocol's terms: as diagnostics, and as quick fixes. */
import type { CodeAction, Diagnostic, Range } from 'vscode-languageserver/node';
import { CodeActionKind, DiagnosticSeverity } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding } from '../../../lib/analysis/finding';
import type { Span } from '../../../lib/syntax/ast';
import { rangeOf } from './positions';

export const SOURCE = 'velocity-views';

const BLOCK_ADVICE = '. For the editor, a block goes in the setting "blockDirectives"';

/** A name with its `#` or `$`, a property's key, or else one whole character. */
const WORD = /[#$]?!?@?\{?\w[\w.-]*(?<![.-])|.|/uy;

/** An error is at a point, which an editor would hardly show. So it gets the word that starts there. */
function spanOf({ place, end }: Finding): Span {
  if (!place) return { offset: 0, end: 0 };
  const { source, offset } = place;
  WORD.lastIndex = offset;
  return { offset, end: end !== undefined && end > offset ? end : offset + (WORD.exec(source.text)?.[0].length ?? 0) };
}

export function toDiagnostics(findings: readonly Finding[], document: TextDocument): Diagnostic[] {
  return findings.map((finding) => ({
    range: rangeOf(document, spanOf(finding)),
    severity: finding.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: finding.check,
    source: SOURCE,
    message: finding.message + (finding.check === 'syntax' && finding.cause ? BLOCK_ADVICE : ''),
  }));
}

/** The fixes for which the selection or the cursor touches either the finding or the text to be replaced. */
export function toQuickFixes(findings: readonly Finding[], document: TextDocument, selection: Range): CodeAction[] {
  const [from, to] = [document.offsetAt(selection.start), document.offsetAt(selection.end)];
  const isTouched = ({ offset, end }: Span): boolean => offset <= to && from <= end;
  return findings.flatMap((finding) => {
    const { fix } = finding;
    if (!fix || ![fix, spanOf(finding)].some(isTouched)) return [];
    return {
      title: `Change to "${fix.text}"`,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics: toDiagnostics([finding], document),
      edit: { changes: { [document.uri]: [{ range: rangeOf(document, fix), newText: fix.text }] } },
    };
  });
}
