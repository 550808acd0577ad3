// Reads the page's maps, and puts their nodes and links into words.
const byId = id => document.getElementById(id);
const readJson = id => JSON.parse(byId(id).textContent);
const largest = values => values.reduce((a, b) => Math.max(a, b), 0);
const TWO_PLACES = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const amount = value => (Math.abs(value) < 1 ? THREE_DIGITS : TWO_PLACES).format(value);
const lengthOf = metres => metres < 1000 ? `${Math.round(metres)} m` : `${metres < 1e5 ? THREE_DIGITS.format(metres / 1000) : amount(Math.round(metres / 1000))} km`;
const MAPS = readJson('maps');

function element(tag, text, className = '') {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function readPlan(number) {
  const plan = Object.fromEntries(Object.entries(MAPS.plans[number]).map(([key, column]) => [key, MAPS.columns[column]]));
  const count = plan.x.length;
  const flags = (members, size = count) => {
    const has = new Uint8Array(size);
    for (const member of members) has[member] = 1;
    return has;
  };
  Object.assign(plan, {
    isJunction: flags(plan.junctions), isSite: flags(plan.sites), isRoot: flags(plan.roots),
    isOpened: flags(plan.opened), isRequired: flags(plan.required), isForbidden: flags(plan.forbidden),
    isConnected: flags(plan.connected), isExisting: flags(plan.existing, plan.from.length),
    isArc: flags(plan.arcs, plan.from.length), colour: new Array(count), clusterNames: new Array(count), fresh: [],
  });
  for (const [name, colour, members] of plan.clusters) {
    for (const node of members) {
      plan.colour[node] ??= colour;
      plan.clusterNames[node] = plan.clusterNames[node] ? `${plan.clusterNames[node]}, ${name}` : name;
    }
  }
  plan.worth = largest(plan.profit) > 0 ? plan.profit : plan.penalty;
  // Sizes say nothing if all sites are worth the same.
  plan.topWorth = plan.sites.some(node => plan.worth[node] !== plan.worth[plan.sites[0]]) ? largest(plan.worth) : 0;
  const rank = plan.x.map((unused, node) => 8 * plan.isRoot[node] + 2 * plan.isRequired[node] + plan.isSite[node]
    + 0.05 * plan.isConnected[node] + (plan.topWorth && plan.worth[node] / plan.topWorth));
  plan.byRank = [...rank.keys()].filter(node => !plan.isJunction[node] || plan.isOpened[node] || plan.isRoot[node])
    .sort((a, b) => rank[b] - rank[a]);
  plan.built = plan.used.filter(link => !plan.isExisting[link]);
  plan.stretches = stretchesOf(plan);
  return plan;
}

// Returns a link's points, as x and y in turn.
function shapeOf(plan, link) {
  const from = plan.from[link], to = plan.to[link];
  return [plan.x[from], plan.y[from]].concat(plan.bends[link] ?? [], [plan.x[to], plan.y[to]]);
}

// Junctions cut a road into many links. A stretch joins them again: by their id, or else up to a fork.
function stretchesOf(plan) {
  const children = new Int32Array(plan.x.length), entering = new Map(), named = new Map(), stretches = [];
  const head = i => plan.from[plan.used[i]] + plan.to[plan.used[i]] - plan.usedFrom[i];
  // The links run depth first from each root, so backwards each one follows all beyond it.
  const beyond = Int32Array.from(plan.isSite);
  for (let i = plan.used.length - 1; i >= 0; i--) {
    children[plan.usedFrom[i]]++;
    beyond[plan.usedFrom[i]] += beyond[head(i)];
  }
  plan.used.forEach((link, i) => {
    const from = plan.usedFrom[i], to = head(i);
    const id = plan.usedId[i] ?? '', existing = plan.isExisting[link], onLine = plan.isJunction[from] || plan.isJunction[to];
    const above = plan.isJunction[from] && children[from] === 1 ? entering.get(from) : undefined;
    let stretch = id ? onLine && named.get(id) : above && !above.id && above;
    if (stretch && stretch.existing === existing) {
      stretch.notes = existing ? 'existing' : '';
    } else {
      stretch = { id, from, existing, links: [], cost: 0, metres: 0, feeds: 0, notes: plan.usedNotes[i] ?? '' };
      stretches.push(stretch);
      if (id && onLine) named.set(id, stretch);
    }
    stretch.to = to;
    stretch.feeds = Math.max(stretch.feeds, beyond[to]);
    stretch.links.push(link);
    stretch.cost += plan.usedCost[i];
    stretch.metres += plan.usedMetres[i];
    entering.set(to, stretch);
  });
  return stretches;
}

function nameStretch(plan, { id, from, to }) {
  const [first, second] = [plan.name[from], plan.name[to]];
  const ends = first && second ? `${first} \u2013 ${second}` : second ? `to ${second}` : first ? `from ${first}` : '';
  const name = /^\d+$/.test(id) ? `no. ${id}` : id;
  return name && ends ? `${name}: ${ends}` : name || ends || 'between junctions';
}

function describeStretch(plan, stretch) {
  const numbers = [`cost ${amount(stretch.cost)}`, stretch.metres > 0 && lengthOf(stretch.metres),
    `feeds ${amount(stretch.feeds)} site${stretch.feeds === 1 ? '' : 's'}`];
  return [nameStretch(plan, stretch), numbers.filter(Boolean).join(', '), stretch.notes].filter(Boolean).join('\n');
}

function describeNode(plan, node) {
  const state = plan.isRoot[node] ? 'root' : plan.isOpened[node] ? 'opened as a root' : plan.isForbidden[node] ? 'forbidden'
    : plan.isConnected[node] ? 'connected' : plan.solved && 'left out';
  const numbers = ['profit', 'penalty', 'cost', 'opening'].filter(key => plan[key][node] > 0).map(key => `${key} ${amount(plan[key][node])}`);
  return [plan.name[node] || 'junction', [state, plan.isRequired[node] && 'required'].filter(Boolean).join(', '),
    numbers.join(', '), plan.notes[node], plan.clusterNames[node]].filter(Boolean).join('\n');
}
