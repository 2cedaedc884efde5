import { Dialect, LocalLinter, SuggestionKind, type Lint } from 'harper.js';
import { binary } from 'harper.js/binary';
import { overlaps } from '../../shared/text/range.ts';
import { matchQuotes } from '../../shared/text/typography.ts';
import { ATOM } from '../../shared/text/words.ts';
import type { CheckOptions, Finding } from './finding.ts';

const MATTERS_OF_STYLE = new Set(['Readability', 'Style', 'Enhancement', 'Formatting']);

function toFinding(rule: string, lint: Lint, text: string): Finding {
  const { start, end } = lint.span();
  const replacements = lint.suggestions().map((suggestion) => {
    const kept = suggestion.kind() === SuggestionKind.InsertAfter ? text.slice(start, end) : '';
    return matchQuotes(kept + suggestion.get_replacement_text(), text, text.slice(0, start));
  });
  return { start, end, rule, kind: lint.lint_kind_pretty(), explanation: lint.message(), replacements };
}

export class Harper {
  readonly #linter = new LocalLinter({ binary });
  #options: CheckOptions | undefined;

  async configure(options: CheckOptions): Promise<void> {
    this.#options = options;
    await this.#linter.setDialect(Dialect[options.dialect]);
  }

  async check(text: string): Promise<Finding[]> {
    const known = new Set([...(this.#options?.words ?? []), ...(this.#options?.names ?? [])]);
    const byRule = await this.#linter.organizedLints(text, { language: 'plaintext', dedup: false });
    const findings: Finding[] = [];
    for (const [rule, lints] of Object.entries(byRule)) {
      if (this.#options?.ignoredRules.includes(rule)) continue;
      for (const lint of lints.filter((lint) => !MATTERS_OF_STYLE.has(lint.lint_kind()))) {
        const finding = toFinding(rule, lint, text);
        const words = text.slice(finding.start, finding.end);
        if (finding.replacements.length === 0 || words.includes(ATOM) || known.has(words)) continue;
        if (!findings.some((other) => overlaps(other, finding))) findings.push(finding);
      }
    }
    return findings.sort((a, b) => a.start - b.start);
  }
}
