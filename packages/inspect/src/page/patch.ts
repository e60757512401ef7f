/**
 * Makes the children of `shown` match those of `fresh`. A node that holds the focus or a selection is neither moved
 * nor removed, and selected text is not rewritten. Children are matched by `data-id`, or else by tag and order.
 */
export function patch(shown: Element, fresh: Element): void {
  const old = new Map(identified(shown));
  const wanted = identified(fresh).map(([id, node]) => {
    const match = old.get(id);
    old.delete(id);
    if (match !== undefined) update(match, node);
    return match ?? node;
  });
  for (const node of old.values()) if (!isInUse(node)) node.remove();

  let cursor = shown.firstChild;
  for (const node of wanted) {
    if (node === cursor || (node.parentNode === shown && isInUse(node))) cursor = node.nextSibling;
    else shown.insertBefore(node, cursor);
  }
}

/** The list, if any, that stands still because someone is about to pick one of its rows. */
export function heldList(): Element | undefined {
  const canHover = matchMedia('(hover: hover)').matches;
  return [...document.querySelectorAll('[data-steady]')].find(
    (list) => isInUse(list) || (canHover && list.matches(':hover')),
  );
}

function update(shown: ChildNode, fresh: ChildNode): void {
  if (!(shown instanceof Element && fresh instanceof Element)) {
    if (shown.nodeValue !== fresh.nodeValue && !isInUse(shown)) shown.nodeValue = fresh.nodeValue;
    return;
  }
  if (shown instanceof HTMLFormElement || shown.isEqualNode(fresh)) return;
  if (shown.hasAttribute('data-steady') && shown === heldList()) return;
  for (const name of shown.getAttributeNames()) if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  patch(shown, fresh);
}

function identified(parent: Element): [string, ChildNode][] {
  const seen = new Map<string, number>();
  return [...parent.childNodes].map((node) => {
    const name = `${node.nodeName} ${node instanceof Element ? node.getAttribute('data-id') : ''}`;
    const order = seen.get(name) ?? 0;
    seen.set(name, order + 1);
    return [`${order} ${name}`, node];
  });
}

function isInUse(node: Node): boolean {
  const selection = getSelection();
  const isSelected = selection?.type === 'Range' && selection.getRangeAt(0).intersectsNode(node);
  return isSelected || node.contains(document.activeElement);
}
