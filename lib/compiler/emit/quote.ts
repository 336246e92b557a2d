/** The only way by which a template's text enters generated code. All else goes through the constants table. */
export function quote(text: string): string {
  return JSON.stringify(text);
}
