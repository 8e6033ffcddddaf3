// The panel that explains what was chosen: a finding, a group of the graph, or the answer to a search.

import {breakable, chain, fieldOf} from './chain.js';
import {button, byId, changed, el, fill} from './dom.js';
import {badges, size} from './findings.js';
import {keyOf} from './graph.js';
import {count, duration, growth, number, role, ROLES, short, visible} from './words.js';

const HOW_TO_READ = 'Read down, and ask of each step whether it should still be true. Cut any one, and this chain no longer keeps the actor.';

export function showDetails(choice, report, actions) {
  if (!changed(byId('details'), [choice, choice.path === undefined && report?.takenAt])) return;
  fill(byId('details'), content(choice, report ?? {findings: [], groups: []}, actions));
}

function content(choice, report, actions) {
  if (choice.path !== undefined) return ofSearch(choice, actions);
  const finding = report.findings.find(each => each.title === choice.finding);
  if (finding) return ofFinding(finding, actions);
  const group = report.groups.find(each => keyOf(each) === choice.group);
  if (group) return ofGroup(group, report, actions);
  const gone = choice.finding !== undefined || choice.group !== undefined;
  return [
    el('h2', 'Why are they alive?'),
    el('p', gone ? 'What you chose is not in the latest report.' : 'Choose a row or a box to see the chain of references that keeps its actors, down to the field.'),
    el('p.hint', 'The collector stops an actor once nothing can send it a message. So each one that stays has a cause, such as a timer, or is held by one that has.'),
  ];
}

function ofFinding(finding, {search}) {
  const field = fieldOf(finding.title);
  return [
    el('p.kind', 'Finding', badges(finding)),
    el('h2', short(finding.title)),
    el('p.hint', [
      `${finding.estimated ? 'about ' : ''}${count(finding.actors, 'actor')}`,
      finding.growthPerMinute != null && growth(finding.growthPerMinute),
      finding.ageMillis > 0 && `age ${duration(finding.ageMillis)}`,
    ].filter(part => part).join(' · ')),
    field && el('div.callout', el('span.step', 'The field to look at'), el('code', breakable(field))),
    finding.advice && el('p.advice', visible(finding.advice)),
    finding.chain.length > 0 && [el('h3', 'One example'), chain(finding.chain, search, field), hint(finding.chain)],
    finding.chain.length === 0 && finding.example && [el('h3', 'One example'), chain([finding.example], search)],
    el('h3', 'What stays'),
    el('ul.counts', d3.sort(Object.entries(finding.behaviors), ([, actors]) => -actors).map(([behavior, actors]) =>
      el('li', el('span', number(actors)), el('code', breakable(behavior))))),
  ];
}

function ofGroup(group, report, actions) {
  const [label, meaning] = ROLES.get(role(group.role));
  const holders = report.groups.flatMap(from => from.arrows.filter(arrow => arrow.to === group.id).map(arrow => [from, arrow]));
  const held = group.arrows.map(arrow => [report.groups.find(to => to.id === arrow.to), arrow]).filter(([to]) => to);
  const findings = report.findings.filter(finding => Object.hasOwn(finding.behaviors, group.behavior));
  return [
    el('p.kind', 'Group', el('span.badge', label)),
    el('h2', short(group.behavior)),
    el('p.hint', group.role !== 'outside' && `${count(group.actors, 'actor')} · `, breakable(group.behavior)),
    el('p', meaning),
    group.detail && el('p.advice', visible(group.detail)),
    group.chain.length > 0 && [el('h3', 'One example'), chain(group.chain, actions.search), hint(group.chain)],
    findings.length > 0 && [
      el('h3', 'Findings with this behavior'),
      el('ul.counts', findings.map(finding => el('li', el('span', size(finding)),
        button('button.link', finding.title, () => actions.chooseFinding(finding), short(finding.title))))),
    ],
    neighbours('Held by', holders, 'which they watch', actions),
    neighbours('Holds', held, 'which watch them', actions),
  ];
}

function neighbours(heading, pairs, watching, {chooseGroup}) {
  return pairs.length > 0 && [
    el('h3', heading),
    el('ul.counts', d3.sort(pairs, ([, arrow]) => -arrow.pairs).map(([other, arrow]) => el('li',
      el('span', number(arrow.pairs)),
      el('span',
        button('button.link', heading + arrow.holds + keyOf(other), () => chooseGroup(other), short(other.behavior)),
        el('span.badge', ROLES.get(role(other.role))[0]),
        !arrow.holds && el('span.hint', ` ${watching}`))))),
  ];
}

function ofSearch({path, answer}, {search}) {
  const [verdict, ...lines] = (answer ?? 'Asking the node…').trimEnd().split(/\n {2}/);
  return [
    el('p.kind', 'Actor'),
    el('h2', visible(path)),
    el('p.verdict', visible(verdict)),
    lines.length > 0 && [chain(lines, search), hint(lines)],
  ];
}

const hint = lines => lines.some(line => line.startsWith('hop ')) && el('p.hint', HOW_TO_READ);
