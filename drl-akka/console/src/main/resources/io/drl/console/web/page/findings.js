// The ranked list of findings.

import {button, byId, changed, el, fill, say} from './dom.js';
import {duration, growth, number, short} from './words.js';

const SHOWN_AT_FIRST = 5;

let showAll = false;

export const size = finding => (finding.estimated ? '≈ ' : '') + number(finding.actors);

export const badges = finding => [
  finding.growing && el('span.badge.bad', 'growing steadily'),
  !finding.managed && el('span.badge', 'unmanaged'),
];

export function showFindings(view, chosen, choose) {
  const findings = view.report?.findings ?? [];
  say(byId('freshness'), freshness(view));
  say(byId('findings-note'), note(view));
  if (!changed(byId('findings'), [findings, chosen, showAll])) return;

  // A small leak must not hide behind large groups that are meant.
  const shown = findings.filter((finding, rank) => showAll || rank < SHOWN_AT_FIRST || finding.growing);
  const toggle = () => {
    showAll = !showAll;
    showFindings(view, chosen, choose);
  };
  fill(byId('findings'),
    shown.map(finding => el('li', row(finding, findings[0].actors, finding.title === chosen, choose))),
    findings.length > SHOWN_AT_FIRST && el('li.more',
      button('button.link', 'more', toggle, showAll ? 'Show fewer' : `Show all ${findings.length}`)));
}

function row(finding, largest, isChosen, choose) {
  const bar = el('span');
  bar.style.width = `${100 * finding.actors / Math.max(1, largest)}%`;
  const result = button(`button.finding${finding.growing ? '.growing' : ''}`, finding.title, () => choose(finding),
    el('span.size', el('strong', size(finding)), el('span.bar', bar)),
    el('span.title', short(finding.title)),
    el('span', badges(finding)),
    el('span.trend',
      el('span.rate', growth(finding.growthPerMinute)),
      finding.ageMillis > 0 && el('span.hint', `age ${duration(finding.ageMillis)}`)));
  result.setAttribute('aria-current', isChosen);
  return result;
}

function freshness({report, running, dueInMillis}) {
  if (!report) return '';
  const next = running ? ', updating' : dueInMillis > 0 ? `, next in ${duration(dueInMillis)}` : '';
  return `From ${duration(Date.now() - report.takenAt)} ago${next}`;
}

function note({report, problem, running}) {
  if (problem) return `The node gave no report: ${problem}`;
  if (!report) return running ? 'Asking the node…' : 'There is no report yet.';
  if (report.findings.length === 0) return report.note || 'The node has no findings.';
  return report.fromText
    ? 'This node runs an older release, which reports no ages and no unmanaged actors. The console measures growth itself.'
    : '';
}
