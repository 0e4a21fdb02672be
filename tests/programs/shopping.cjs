// A contestant's program for Shopping, and the mistakes that can be switched on in it.
const MISTAKES = {
  "tie-reversed": "she goes ahead of a customer who joins with her",
  "registers-in-32-bits": "reads the number of registers into an int",
  "array-of-n-registers": "has an array of N registers, though N may be 10^15",
  "spare-register-off-by-one": "takes N = M for a store with a spare register",
  "only-registers-seen": "forgets the registers that nobody has joined",
  "shortest-queue": "joins the queue with the fewest people",
  "no-idle-time": "adds a service to the last one's end, even if the register stood idle",
  "stale-minimum": "looks again only at the register that she used last",
  "one-customer-a-payment": "has an if where it needs a while",
  "stops-at-10000": "admits no more customers once her time is past the last that one could arrive",
  "infinity-too-small": "starts its minimum at 10^7",
  "array-of-1000-customers": "has room for too few customers",
  "hangs-on-a-wait": "loops for ever once she waits before a later payment",
};

function spin() {
  for (;;);
}

function solve(numbers, mistake, hang = spin) {
  const has = (name) => mistake === name;
  const [written, count, payments, browseTime, start] = numbers;
  const registers = has("registers-in-32-bits") ? written | 0 : written;
  if (has("array-of-n-registers")) new Array(registers);
  if (registers > count || (has("spare-register-off-by-one") && registers === count)) return payments * browseTime;
  const customers = has("array-of-1000-customers") ? Math.min(count, 1000) : count;

  const queues = Array.from({ length: registers }, () => ({ freeAt: 0, ends: [] }));
  const length = ({ ends }, now) => ends.filter((end) => end > now).length;
  let [now, next, best] = [start, 0, undefined];
  for (let payment = 0; payment < payments; payment++) {
    now += browseTime;
    if (has("stops-at-10000") && now > 10_000) next = customers;
    const before = next;
    while (next < customers && numbers[5 + 3 * next] <= now - (has("tie-reversed") ? 1 : 0)) {
      const [arrival, service, register] = numbers.slice(5 + 3 * next, 8 + 3 * next++);
      const queue = queues[register - 1];
      queue.freeAt = (has("no-idle-time") && queue.freeAt ? queue.freeAt : Math.max(queue.freeAt, arrival)) + service;
      queue.ends.push(queue.freeAt);
      if (has("one-customer-a-payment")) break;
    }
    if (!best || (next > before && best.freeAt > now && !(has("stale-minimum") && payment > 1))) {
      const seen = has("only-registers-seen") && next > 0 ? queues.filter(({ freeAt }) => freeAt > 0) : queues;
      const cost = has("shortest-queue") ? (queue) => length(queue, now) : ({ freeAt }) => freeAt;
      best = seen.reduce((least, queue) => (cost(queue) < cost(least) ? queue : least));
    }
    if (has("hangs-on-a-wait") && payment > 0 && best.freeAt > now) hang();
    now = Math.max(now, has("infinity-too-small") ? Math.min(best.freeAt, 1e7) : best.freeAt);
  }
  return now - start;
}

module.exports = { MISTAKES, solve };
