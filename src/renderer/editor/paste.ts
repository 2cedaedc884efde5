/** A stand-in becomes the markup that it carries on saving, so a web page must not be able to plant one. */
export function dropStandIns(pasted: HTMLElement): void {
  const walker = pasted.ownerDocument.createTreeWalker(
    pasted,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_COMMENT,
  );
  const comments: ChildNode[] = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.nodeType === Node.COMMENT_NODE) comments.push(node as Comment);
    else {
      const element = node as Element;
      for (const name of element.getAttributeNames())
        if (name.startsWith('data-stet-')) element.removeAttribute(name);
    }
  }
  for (const comment of comments) comment.remove();
}
