// The other nodes of the cluster, as the chosen one sees them.

import {byId, changed, el, fill} from './dom.js';
import {number, visible} from './words.js';

const COLUMNS = ['Address', 'Status', 'Collector messages queued', 'Messages unconfirmed', 'Holds up a recovery'];

export function showPeers(peers) {
  if (!changed(byId('peers'), peers)) return;
  fill(byId('peers'), peers.length === 0
    ? el('p.hint', 'This node knows of no other.')
    : el('table', el('thead', el('tr', COLUMNS.map(name => el('th', name)))), el('tbody', peers.map(row))));
}

const row = peer => el('tr',
  el('td', el('code', visible(peer.address))),
  el('td', el(peer.status === 'up' ? 'span.badge.good' : 'span.badge.bad', visible(peer.status))),
  el('td', number(peer.queuedControlMessages)),
  el('td', number(peer.unsettledMessages)),
  el('td', peer.awaitedForRecovery ? 'yes' : 'no'));
