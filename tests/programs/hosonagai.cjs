// A contestant's program for Hosonagai, and the mistakes that can be switched on in it.
const MISTAKES = {
  "answer-in-32-bits": "prints the answer from an int",
  "single-precision": "keeps times in floats",
  "unsorted-spots": "takes the wide spots to be in order",
  "three-abreast": "lets three carriages be level at a wide spot",
  "as-early-as-possible": "sends each carriage as early as it can go",
  "no-minute-apart": "lets carriages leave together",
  "goal-is-narrow": "lets no two carriages reach the goal together",
  "spot-used-once": "lets each wide spot see one overtake",
  "passes-only-one": "lets a carriage pass only one other",
  "last-to-leave": "takes the last to leave for the last to arrive",
  "never-holds-back": "tries every departure for a carriage, but never delays one that has left",
  "array-of-four-spots": "has room for too few wide spots",
  "one-pass": "relaxes its constraints only once",
};

/** The least departures with `departures[to] >= departures[from] + gap` for every rule, or null. */
function earliest(count, rules, passes) {
  const departures = new Array(count).fill(0);
  const isKept = ([from, to, gap]) => departures[to] >= departures[from] + gap;
  for (let pass = 0; pass < passes; pass++)
    for (const [from, to, gap] of rules) departures[to] = Math.max(departures[to], departures[from] + gap);
  return rules.every(isKept) ? departures : null;
}

function solve(numbers, mistake) {
  const has = (name) => mistake === name;
  const [distance, count] = numbers;
  const paces = numbers.slice(2, 2 + count);
  const spots = numbers.slice(3 + count, has("array-of-four-spots") ? 7 + count : undefined);
  const round = has("single-precision") ? Math.fround : Number;
  const settle = (rules) => earliest(count, rules, has("one-pass") ? 1 : count);

  function mayMeet(meetings, slow, fast, spot) {
    const clashes = (other) =>
      (has("passes-only-one") && other.fast === fast) ||
      (has("unsorted-spots") && other.slow === slow && paces[other.fast] === paces[fast] && other.spot > spot) ||
      (other.spot === spot &&
        !has("three-abreast") &&
        (has("spot-used-once") || [other.slow, other.fast].some((one) => one === slow || one === fast)));
    return !meetings.some(clashes);
  }

  /** Every way for carriage `fast` to deal with those ahead of it, from `slow` on. */
  function* ways(fast, slow, rules, meetings) {
    if (!settle(rules)) return;
    if (slow === fast) return yield { rules, meetings };
    const gain = paces[slow] - paces[fast];
    const behind = [slow, fast, gain * distance + (has("goal-is-narrow") ? 1 : 0)];
    yield* ways(fast, slow + 1, [...rules, behind], meetings);
    for (const [spot, place] of gain > 0 ? spots.entries() : []) {
      if (!mayMeet(meetings, slow, fast, spot)) continue;
      const pinned = [...rules, [slow, fast, gain * place], [fast, slow, -gain * place]];
      yield* ways(fast, slow + 1, pinned, [...meetings, { slow, fast, spot }]);
    }
  }

  function best(carriage, { rules, meetings }) {
    if (carriage === count) {
      const arrivals = settle(rules).map((departure, index) => round(departure + paces[index] * distance));
      return has("last-to-leave") ? arrivals.at(-1) : Math.max(...arrivals);
    }
    const apart = [carriage - 1, carriage, has("no-minute-apart") ? 0 : 1];
    let choices = [...ways(carriage, 0, [...rules, apart], meetings)];
    if (has("never-holds-back") || has("as-early-as-possible")) {
      const left = settle(rules).slice(0, carriage);
      choices = choices.filter((choice) => left.every((departure, index) => settle(choice.rules)[index] === departure));
    }
    if (has("as-early-as-possible"))
      choices = choices.sort((a, b) => settle(a.rules)[carriage] - settle(b.rules)[carriage]).slice(0, 1);
    return Math.min(...choices.map((choice) => best(carriage + 1, choice)));
  }

  const answer = best(1, { rules: [], meetings: [] });
  return has("answer-in-32-bits") ? answer | 0 : answer;
}

module.exports = { MISTAKES, solve };
