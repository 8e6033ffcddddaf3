// Numbers, times and names as the page shows them.

export const number = value => (Math.round(value) || 0).toLocaleString('en-US');

const COMPACT = new Intl.NumberFormat('en-US', {notation: 'compact', maximumFractionDigits: 1});

export const compact = (value, largest = value) => largest < 10000 ? number(value) : COMPACT.format(value);

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export function duration(millis) {
  const seconds = Math.max(0, Math.round(millis / 1000));
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} days`;
}

export function growth(perMinute) {
  if (perMinute == null) return 'measuring';
  const size = Math.abs(perMinute);
  if (size < 0.05) return 'level';
  return `${perMinute > 0 ? '+' : '−'}${size < 10 ? size.toFixed(1) : number(size)} a minute`;
}

/** Spells out the characters that would hide or reorder the text around them. */
export const visible = text => text.replace(
  /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
  character => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'));

/** Drops the packages of class names, but not from quoted text or paths. */
export const short = text => visible(text).replace(
  /(".*"|\S*\/\S*)|(?<![\w.$])(?:[a-z_]\w*\.)+(?=[A-Z])/g,
  (match, kept) => kept ?? '');

/** What each role of a group is called, and what it means. */
export const ROLES = new Map([
  ['root', ['root', 'Code outside the collector started these actors, so it never stops them.']],
  ['cause', ['has its own cause', 'These actors stay for a reason of their own, and keep all that they hold.']],
  ['held', ['held', 'These actors stay only because others hold references to them.']],
  ['garbage', ['garbage', 'Nothing can reach these actors. They are about to go, unless the node only observes.']],
  ['remote', ['on another node', 'These actors of another node hold references to actors of this one.']],
  ['unmanaged', ['unmanaged', 'The collector does not manage these actors. They stay until the program stops them.']],
  ['outside', ['not an actor', 'This is no actor, but it holds references to actors.']],
]);

export const role = name => ROLES.has(name) ? name : 'held';
