import type { Paragraph } from '../describe';

export interface Suggestion {
  readonly name: string;
  readonly kind: 'directive' | 'macro' | 'file' | 'folder' | 'message' | 'variable' | 'property' | 'method';
  /** One line, shown beside the name. */
  readonly detail?: string;
  readonly paragraphs?: readonly Paragraph[];
  /** What follows the name, as in a `DirectiveHelp`. */
  readonly rest?: string;
}
