// What observe mode would free. The node's text has headings, each with indented counts below it.

import {byId, changed, el, fill} from './dom.js';
import {short, visible} from './words.js';

export function showObservations(text) {
  byId('observe').hidden = !text;
  if (!changed(byId('observations'), text)) return;
  fill(byId('observations'), text.trimEnd().split(/\n(?! )/).map(part => {
    const [heading, ...rows] = part.split(/\n +/);
    return [el('p', el('strong', visible(heading))), el('ul.counts', rows.map(row))];
  }));
}

function row(line) {
  const [, actors, rest] = /^([\d,]+) x (.*)$/s.exec(line) ?? [line, '', line];
  return el('li', el('span', actors), el('span', short(rest)));
}
