/** For `structured` gobbling: if a block's first line is indented two more than its `#if`, every line loses two. */
export class Outdenter {
  private extra: string | undefined = undefined;
  private followsSigil = false;

  constructor(
    private readonly indent: string,
    /** The enclosing block's outdenter, which is applied after this one. */
    private readonly outer: Outdenter | undefined,
  ) {}

  /**
   * Takes the pieces of the block in order. Java treats the start of each as the
   * start of a line, and an empty first line as indentation.
   */
  apply(piece: string): string {
    const { indent, followsSigil } = this;
    const deeper = piece.startsWith(indent) ? /^[ \t]*/.exec(piece.slice(indent.length))?.[0] : '';
    this.extra ??= (indent === '' && /^(?:\r\n?|\n)/.exec(piece)?.[0]) || deeper;
    this.followsSigil = /[$#\\]$/.test(piece);
    const lineStart = followsSigil ? '(?<=[\\r\\n])' : '^';
    const outdented = this.extra ? piece.replace(new RegExp(lineStart + indent + this.extra, 'gm'), indent) : piece;
    return this.outer ? this.outer.apply(outdented) : outdented;
  }
}
