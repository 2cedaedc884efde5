/** Text nodes for the text, with a `<br>` for each line break. */
export function inlineNodes(document: Document, text: string): Node[] {
  return text
    .split(/(\n)/)
    .filter(Boolean)
    .map((part) => (part === '\n' ? document.createElement('br') : document.createTextNode(part)));
}
