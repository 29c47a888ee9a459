type Neighbours<Item> = (item: Item) => Iterable<Item>;

/** Depth-first, without recursion: a chain may be as long as the graph. */
function finishingOrder<Item>(starts: Item[], seen: Set<Item>, neighbours: Neighbours<Item>): Item[] {
  const order: Item[] = [];
  const stack = [{ item: undefined as Item | undefined, pending: [...starts] }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.pending.pop();
    if (!next) {
      stack.pop();
      if (top.item) order.push(top.item);
    } else if (!seen.has(next)) {
      seen.add(next);
      stack.push({ item: next, pending: [...neighbours(next)] });
    }
  }
  return order;
}

/** Kosaraju's algorithm: the cycles and single items, in dependency order. */
export function orderedGroups<Item>(items: Item[], forward: Neighbours<Item>, backward: Neighbours<Item>): Item[][] {
  const placed = new Set<Item>();
  return finishingOrder(items, new Set(), forward)
    .reverse()
    .map((item) => finishingOrder([item], placed, backward).reverse())
    .filter((group) => group.length > 0);
}
