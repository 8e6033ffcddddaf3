// The buttons that switch between nodes, and the banner about the chosen one.

import {button, byId, changed, el, fill, say} from './dom.js';
import {visible} from './words.js';

export function showNodes(nodes, chosen, choose) {
  showBanner(trouble(chosen), chosen.status !== 'up');
  const looks = nodes.map(({id, system, target, status}) => ({id, system, target, status}));
  if (!changed(byId('nodes'), [looks, chosen.id])) return;
  document.title = `${visible(chosen.system)} · drl console`;
  fill(byId('nodes'), looks.map(({id, system, target, status}) => {
    const tab = button(`button.node.${status}`, id, () => choose(id),
      el('strong', visible(system)), el('span.hint', visible(target)), status !== 'up' && el('span.badge.bad', status));
    tab.setAttribute('aria-current', id === chosen.id);
    return tab;
  }));
}

/** Stale means that the page shows what was last known. */
export function showBanner(text, stale) {
  say(byId('banner'), text);
  document.body.classList.toggle('stale', stale);
}

function trouble({status, problem, figures}) {
  if (status === 'gone') return `This node is gone: ${visible(problem)}. This is the last that it said. The console keeps trying.`;
  if (status === 'silent') return 'This node does not answer. It may be paused or overloaded. This is the last that it said.';
  return figures.mode === 'off' ? 'This node has drl.mode = off, so no actor is managed.' : '';
}
