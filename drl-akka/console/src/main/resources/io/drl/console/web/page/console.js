// The page's state, and its questions to the console. The other modules only draw.

import {showCharts} from './charts.js';
import {showDetails} from './details.js';
import {byId} from './dom.js';
import {showFigures} from './figures.js';
import {showFindings} from './findings.js';
import {keyOf, showGraph} from './graph.js';
import {showBanner, showNodes} from './nodes.js';
import {showObservations} from './observe.js';
import {showPeers} from './peers.js';

const INTERVAL_MILLIS = 1000;

let nodeId = location.hash.slice(1);
let view = {};

/** One of {finding: title}, {group: key} and {path, answer}, or empty. */
let choice = {};

/** Where Escape leads back to from the details. */
let origin;

const actions = {
  chooseFinding: finding => choose({finding: finding.title}),
  chooseGroup: group => choose({group: keyOf(group)}),
  search,
};

async function ask(question, parameters) {
  const response = await fetch(`api/${question}?${new URLSearchParams({node: nodeId, ...parameters})}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

async function refresh() {
  const nodes = await ask('nodes');
  const node = nodes.find(each => each.id === nodeId) ?? nodes[0];
  nodeId = node.id;
  showNodes(nodes, node, chooseNode);
  // Asking for a report is what makes the node work, so a hidden page does not.
  if (document.hidden) return;
  const [samples, report] = await Promise.all([ask('samples'), ask('report')]);
  if (node.id !== nodeId) return;
  view = report;
  showFigures(node.figures);
  showCharts(samples, node.figures.mode);
  showPeers(node.figures.peers);
  showReport();
}

function showReport() {
  showFindings(view, choice.finding, actions.chooseFinding);
  showGraph(view.report?.groups ?? [], choice.group, actions.chooseGroup);
  showObservations(view.report?.observations ?? '');
  showDetails(choice, view.report, actions);
}

const update = () => refresh().catch(error => {
  console.error(error);
  showBanner('The console does not answer. If it has ended, start it again.', true);
});

function chooseNode(id) {
  if (id === nodeId) return;
  nodeId = id;
  history.replaceState(null, '', `#${id}`);
  choice = {};
  view = {};
  showReport();
  update();
}

function choose(next) {
  const details = byId('details');
  if (!details.contains(document.activeElement)) origin = document.activeElement.dataset.key;
  choice = next;
  showReport();
  details.scrollTop = 0;
  details.focus({preventScroll: true});
  details.querySelector('h2').scrollIntoView({block: 'nearest'});
}

async function search(path) {
  const asked = {path};
  choose(asked);
  asked.answer = await ask('why', {path}).then(answer => answer.text, () => 'The console does not answer.');
  showReport();
}

byId('search').addEventListener('submit', event => {
  event.preventDefault();
  search(byId('path').value.trim());
});

document.addEventListener('keydown', event => {
  if (event.key === '/' && event.target !== byId('path') && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    byId('path').select();
    byId('path').focus();
  } else if (event.key === 'Escape' && byId('details').contains(event.target)) {
    ([...byId('reports').querySelectorAll('[data-key]')].find(each => each.dataset.key === origin) ?? byId('path')).focus();
  }
});

(async function poll() {
  await update();
  setTimeout(poll, view.running && !view.report ? INTERVAL_MILLIS / 4 : INTERVAL_MILLIS);
})();
