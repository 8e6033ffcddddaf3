// The reference graph, drawn by D3 as SVG so that each box can take the keyboard's focus.

import {byId, changed, el, fill, keepingFocus} from './dom.js';
import {BOX, layOut} from './layout.js';
import {compact, count, role, ROLES, short, visible} from './words.js';

const LEAST_SCALE = 0.75;

/** A group's id lasts for one report only. */
export const keyOf = group => JSON.stringify([group.role, group.behavior, group.detail]);

export function showGraph(groups, chosen, choose) {
  if (!changed(byId('graph'), [groups, chosen])) return;
  const roles = new Set(groups.map(group => role(group.role)));
  fill(byId('legend'), [...ROLES].filter(([name]) => roles.has(name)).map(([name, [label]]) => el(`li.${name}`, label)));
  keepingFocus(byId('graph'), () => draw(layOut(groups), chosen, choose));
}

function draw({boxes, arrows, width, height}, chosen, choose) {
  const svg = d3.select('#graph').attr('viewBox', [-4, 0, width, height]).attr('width', null).attr('height', null)
    .style('max-width', `${width}px`).style('min-width', `${width * LEAST_SCALE}px`);
  svg.selectChildren().remove();
  svg.append('marker').attr('id', 'head').attr('viewBox', '0 0 8 8').attr('refX', 7).attr('refY', 4)
    .attr('markerWidth', 8).attr('markerHeight', 8).attr('markerUnits', 'userSpaceOnUse').attr('orient', 'auto')
    .append('path').attr('d', 'M0 0L8 4L0 8z');

  const drawn = svg.append('g').selectAll('g').data(arrows).join('g').attr('class', 'arrow')
    .classed('main', arrow => arrow.main).classed('watch', arrow => !arrow.holds).each(drawArrow);
  const light = box => drawn.classed('lit', arrow => arrow.from === box || arrow.to === box);
  const chosenBox = boxes.find(box => keyOf(box.group) === chosen);
  light(chosenBox);

  svg.append('g').selectAll('g').data(boxes).join('g')
    .attr('class', box => `box ${role(box.group.role)}`)
    .attr('transform', box => `translate(${box.x} ${box.y})`)
    .attr('role', 'button').attr('tabindex', 0).attr('data-key', box => keyOf(box.group))
    .attr('aria-current', box => box === chosenBox)
    .on('click', (event, box) => choose(box.group))
    .on('keydown', (event, box) => {
      if (event.key === 'Enter' || event.key === ' ') {
        event.preventDefault();
        choose(box.group);
      }
    })
    .on('pointerenter', (event, box) => light(box))
    .on('pointerleave', () => light(chosenBox))
    .each(drawBox);
}

function drawBox({group}) {
  const box = d3.select(this);
  const [label] = ROLES.get(role(group.role));
  const size = group.role === 'outside' ? label : count(group.actors, 'actor');
  box.append('title').text(visible(`${group.behavior}: ${size}, ${group.detail || label}`));
  box.append('rect').attr('width', BOX.width).attr('height', BOX.height).attr('rx', 8);
  write(box.append('text').attr('class', 'name').attr('y', 21), short(group.behavior));
  write(box.append('text').attr('y', 38), group.detail ? `${size}, ${short(group.detail)}` : size);
}

/** Cuts the text to the width of a box. */
function write(line, text) {
  const room = BOX.width - 20;
  let kept = [...text].slice(0, 60);
  line.attr('x', 11).text(kept.join(''));
  for (let width; (width = line.node().getComputedTextLength()) > room;) {
    kept = kept.slice(0, Math.min(kept.length - 1, Math.floor(kept.length * room / width)));
    line.text(kept.join('') + '…');
  }
}

function drawArrow(arrow) {
  const {points: [start, ...rest], label: [x, y, anchor]} = course(arrow);
  const group = d3.select(this);
  group.append('path').attr('d', `M${start}C${rest.join(' ')}`).attr('marker-end', 'url(#head)')
    .attr('stroke-width', 1 + Math.min(2, Math.log10(Math.max(1, arrow.pairs)) / 2));
  group.append('text').attr('x', x).attr('y', y).attr('text-anchor', anchor).text(compact(arrow.pairs));
}

/** An arrow's Bézier curve and the place of its count. One that leads back runs just below the one that led there. */
function course({from, to, holds}) {
  const {width, height} = BOX;
  const level = (to.x > from.x ? 0.4 : 0.66) * height + (holds ? 0 : 7);
  const [fromY, toY] = [from.y + level, to.y + level];
  // The bend is near the left end, which leaves room for a count at the right one.
  const bend = Math.min(from.x, to.x) + width + 18;
  const across = (fromX, toX) => [[fromX, fromY], [bend, fromY], [bend, toY], [toX, toY]];
  if (from === to) {
    const x = from.x + width - 40;
    return {points: [[x, to.y], [x, to.y - 16], [x + 22, to.y - 16], [x + 22, to.y]], label: [x - 3, to.y - 4, 'end']};
  } else if (to.x > from.x) {
    // Many arrows may end at one box, but only its parent's has its count there.
    const label = from.children.includes(to)
      ? [to.x - 5, toY - 7, 'end']
      : [from.x + width + 5, fromY + (toY < fromY ? 15 : -7), 'start'];
    return {points: across(from.x + width, to.x), label};
  } else if (to.x < from.x) {
    return {points: across(from.x, to.x + width), label: [from.x - 6, fromY + 15, 'end']};
  }
  const x = from.x + width;
  return {points: [[x, fromY], [x + 28, fromY], [x + 28, toY], [x, toY]], label: [x + 4, toY + 15, 'start']};
}
