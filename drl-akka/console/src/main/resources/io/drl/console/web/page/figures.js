// The latest figures of one node.

import {byId, changed, el, fill} from './dom.js';
import {number} from './words.js';

const FIGURES = [
  {name: 'ManagedActors', label: 'Managed actors', hint: 'alive, and stopped once forgotten'},
  {name: 'CollectedActors', label: 'Collected', hint: 'stopped since the node started'},
  {name: 'UnmanagedActors', label: 'Unmanaged actors', hint: 'as of the last count'},
  {name: 'CollectableActors', label: 'Would be collected', hint: 'left running by observe mode', mode: 'observe'},
  {name: 'DeadLettersToCollectedActors', label: 'Sent to collected actors', hint: 'messages; should be zero', mode: 'collect', alarm: true},
  {name: 'ActorsAwaitingConsent', label: 'Awaiting consent', hint: 'kept by a PostStop handler', rare: true},
  {name: 'PendingRecoveries', label: 'Pending recoveries', hint: 'removed nodes that still hold actors', rare: true},
  {name: 'Misuses', label: 'Misused refobs', hint: 'see the log', rare: true, alarm: true},
];

export function showFigures({mode, numbers}) {
  if (!changed(byId('figures'), [mode, numbers])) return;
  fill(byId('figures'), FIGURES
    .filter(figure => figure.name in numbers && (figure.mode ?? mode) === mode)
    .filter(figure => !figure.rare || numbers[figure.name] > 0)
    .map(({name, label, hint, alarm}) => el(alarm && numbers[name] > 0 ? 'div.alarm' : 'div',
      el('dt', label), el('dd.value', number(numbers[name])), el('dd.hint', hint))));
}
