// The lines of a chain as steps. Their wording may change between releases, so a line of no known form is shown as it is.

import {button, el} from './dom.js';
import {visible} from './words.js';

const STEP = /^(cause|hop \d+): (.*)$/s;
const FIELD = /^(.* in )((?:[\w$]+\.)*[A-Z][\w$]*\.[a-z_$][\w$.]*(?:, through [\w$.]+)?)$/s;
const QUOTE_OR_PATH = /(".*"|\b[a-z][\w.+-]*:\/\/[^\s/]+\/\S*[^\s,.:)])/s;

/** The field that a title or a hop ends with, if it does. */
export const fieldOf = text => FIELD.exec(text)?.[2];

/** Marks the steps through the suspect field, if one is given. A click on a path calls `search`. */
export function chain(lines, search, suspect) {
  return el('ol.chain', lines.map((line, index) => {
    const [, label, text] = STEP.exec(line) ?? [line, '', line];
    const [, before, field] = FIELD.exec(text) ?? [text, text];
    const marked = field && field === suspect;
    return el(`li${label === 'cause' ? '.origin' : ''}${marked ? '.suspect' : ''}`,
      label && el('span.step', label, marked && el('span.badge.warn', 'holds the most')),
      withPaths(before, index, search),
      field && el('code.field', breakable(field)));
  }));
}

/** Lets a long class name wrap at its dots. */
export const breakable = text => visible(text).split(/(?<=\.)/).map(part => [part, el('wbr')]);

function withPaths(text, line, search) {
  return text.split(QUOTE_OR_PATH).map((part, index) => {
    if (index % 2 === 0 || part.startsWith('"')) return visible(part);
    // A remote address tells which node to ask. The local one is the same in every line.
    const label = part.replace(/^[^/]+\/\/[^/@]+(?=\/)/, '');
    const link = button('button.path', `${line} ${index}`, () => search(part), visible(label));
    link.title = `Why is ${visible(part)} alive?`;
    return link;
  });
}
