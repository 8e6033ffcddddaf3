// Where the boxes of the graph go: a tree of the arrows that explain most, from the holders on the left to what they hold.

export const BOX = {width: 164, height: 50};
const STEP = {x: BOX.width + 60, y: BOX.height + 20};
const MARGIN = 30;

/** Gives the boxes with their places, the arrows between them, and the size of it all. */
export function layOut(groups) {
  const boxes = new Map(groups.map(group => [group.id, {group, children: []}]));
  const arrows = groups.flatMap(group => group.arrows
    .filter(arrow => boxes.has(arrow.to))
    .map(({to, pairs, holds}) => ({from: boxes.get(group.id), to: boxes.get(to), pairs, holds})));
  const joined = new Set(arrows.filter(arrow => arrow.from !== arrow.to).flatMap(arrow => [arrow.from, arrow.to]));

  const tops = spanningForest([...joined], arrows);
  const placed = d3.tree().nodeSize([STEP.y, STEP.x]).separation(() => 1)(d3.hierarchy({children: tops}))
    .descendants().slice(1);
  const top = d3.min(placed, node => node.x);
  placed.forEach(node => Object.assign(node.data, {x: node.y - STEP.x, y: node.x - top + MARGIN / 2}));

  // Boxes without arrows fill rows below, where a column of them would be mostly empty space.
  const loose = [...boxes.values()].filter(box => !joined.has(box));
  const columns = Math.max(4, d3.max(placed, node => node.depth) ?? 0);
  const below = placed.length ? d3.max(placed, node => node.data.y) + STEP.y + MARGIN / 2 : MARGIN / 2;
  loose.forEach((box, index) =>
    Object.assign(box, {x: index % columns * STEP.x, y: below + Math.floor(index / columns) * STEP.y}));

  const all = [...placed.map(node => node.data), ...loose];
  return {
    boxes: all,
    arrows,
    width: all.length && d3.max(all, box => box.x) + BOX.width + MARGIN,
    height: all.length && d3.max(all, box => box.y) + BOX.height + MARGIN,
  };
}

/** Fills in each box's children, marks the arrows that lead to them, and gives the boxes that have no parent. */
function spanningForest(boxes, arrows) {
  // The best arrow accounts for the largest share of its target's actors. What garbage holds explains nothing.
  const isGarbage = box => box.group.role === 'garbage';
  const share = arrow => Math.min(1, arrow.pairs / Math.max(1, arrow.to.group.actors));
  const bestFirst = d3.sort(arrows, arrow => isGarbage(arrow.from), arrow => !arrow.holds, arrow => -share(arrow),
    arrow => arrow.from.group.role !== 'root', arrow => -arrow.pairs);
  const isHeld = box => arrows.some(arrow => arrow.to === box && arrow.from !== box);
  const isSource = box => box.group.role === 'root' || !(isGarbage(box) || isHeld(box));
  const tops = d3.sort(boxes.filter(isSource), box => box.group.role !== 'root', box => box.group.behavior);
  const reached = new Set(tops);
  while (reached.size < boxes.length) {
    const arrow = bestFirst.find(each => reached.has(each.from) && !reached.has(each.to));
    if (arrow) {
      arrow.main = true;
      arrow.from.children.push(arrow.to);
      reached.add(arrow.to);
    } else {
      const next = d3.least(boxes.filter(box => !reached.has(box)), box => isGarbage(box) - (box.group.role === 'cause'));
      tops.push(next);
      reached.add(next);
    }
  }
  // A holder whose arrows were all faint would seem to hold nothing.
  tops.filter(box => box.children.length === 0 && !isGarbage(box)).forEach(box => {
    const arrow = bestFirst.find(each => each.from === box);
    if (arrow) arrow.main = true;
  });
  return tops;
}
