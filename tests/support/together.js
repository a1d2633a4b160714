import { ring } from './shapes.js';

/** A server that hears each store's patches as JSON, and relays them to all in one order, when it is told to. */
export function relayBetween(stores) {
  const log = [];
  const clients = [];
  const relay = {
    log,
    clients,
    /** `heard` is how much of the log the store has in it already. */
    join(shapes, heard = 0) {
      const client = { shapes, heard, outbox: [] };
      client.leave = shapes.onPatch((patch) => client.outbox.push(JSON.stringify(patch)));
      clients.push(client);
      return client;
    },
    send: (client) => client.outbox.length && log.push(client.outbox.shift()),
    deliver: (client) => client.heard < log.length && (client.shapes.apply(JSON.parse(log[client.heard++])), true),
    settle() {
      for (const client of clients) while (relay.send(client));
      for (const client of clients) while (relay.deliver(client));
    },
  };
  for (const shapes of stores) relay.join(shapes);
  return relay;
}

/** Seeded choices of what an app may do to a store. */
export function chancesOf(random) {
  const whole = (below) => Math.floor(random() * below);
  const pick = (list) => list[whole(list.length)];
  const place = () => ({ x: 40 + whole(300), y: 40 + whole(200) });
  const corners = (count) => ring(40 + whole(300), 40 + whole(200), 10 + whole(30), count);
  const geometry = () =>
    pick([
      () => ({ type: 'point', ...place() }),
      () => ({ type: pick(['rect', 'ellipse']), ...place(), width: 20 + whole(50), height: 20 + whole(50) }),
      () => ({ type: 'line', points: corners(2 + whole(2)) }),
      () => ({ type: 'polygon', points: corners(3 + whole(3)) }),
    ])();
  const EDITS = [
    geometry,
    ({ type }) =>
      type === 'line' || type === 'polygon'
        ? { points: corners(type === 'line' ? 2 + whole(2) : 4) }
        : pick([{ x: whole(300) }, place()]),
    ({ type }) =>
      ({
        rect: { type: 'ellipse' },
        ellipse: { rotation: whole(2) * 30 },
        polygon: { holes: pick([undefined, [corners(3)]]) },
      })[type] ?? {},
    ({ properties }) => ({ properties: { ...properties, [pick(['a', 'b'])]: pick([1, 2, [3], null]) } }),
    ({ properties: { a, ...properties } }) => ({ properties }),
    () => ({ plane: pick([undefined, { z: whole(2) }, { page: 'b.jpg' }]) }),
  ];
  /** Adds, changes, removes or raises one shape. A shape that it adds may get an id that has been used. */
  function change(shapes, oldIds = []) {
    const shape = shapes.count ? shapes.get(pick(shapes.ids())) : undefined;
    const roll = random();
    if (!shape || roll < 0.2)
      return shapes.add({ ...geometry(), id: pick([undefined, ...oldIds.filter((id) => !shapes.get(id))]) });
    if (roll < 0.8) return shapes.update(shape.id, pick(EDITS)(shape));
    shapes.remove(shape.id);
    return roll > 0.92 && shapes.add(shape);
  }
  return { whole, pick, place, geometry, change };
}
