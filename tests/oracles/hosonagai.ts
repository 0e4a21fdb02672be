/** The least departures with `departures[to] >= departures[from] + gap` for every rule, or null if there are none. */
function earliest(count, rules) {
  const departures = new Array(count).fill(0);
  for (let pass = 0; pass <= count; pass++) {
    let moved = false;
    for (const [from, to, gap] of rules) {
      if (departures[to] >= departures[from] + gap) continue;
      departures[to] = departures[from] + gap;
      moved = true;
    }
    if (!moved) return departures;
  }
  return null;
}

/**
 * For every slower carriage ahead of a faster one, tries staying behind and passing at each wide spot.
 * `onTimetable` is told of every legal set of those choices.
 */
export function hosonagaiOracle({ distance, paces, wideSpots }, onTimetable) {
  const pairs = paces.flatMap((pace, j) => paces.slice(0, j).flatMap((ahead, i) => (ahead > pace ? [[i, j]] : [])));
  let best = Infinity;

  function choose(index, rules, meetings) {
    const departures = earliest(paces.length, rules);
    if (!departures) return;
    const time = Math.max(...paces.map((pace, i) => departures[i] + pace * distance)) - departures[0];
    if (time >= best && !onTimetable) return;
    if (index === pairs.length) {
      best = Math.min(best, time);
      onTimetable?.(time, departures, meetings);
      return;
    }
    const [i, j] = pairs[index];
    const gain = paces[i] - paces[j];
    for (const spot of wideSpots) {
      // A carriage is at a spot only once, so a second meeting there makes three abreast.
      if (meetings.some((other) => other.spot === spot && (other.pair.includes(i) || other.pair.includes(j)))) continue;
      const pinned = [...rules, [i, j, gain * spot], [j, i, -gain * spot]];
      choose(index + 1, pinned, [...meetings, { spot, pair: [i, j] }]);
    }
    choose(index + 1, [...rules, [i, j, gain * distance]], meetings);
  }

  const minuteApart = paces.slice(1).map((_, i) => [i, i + 1, 1]);
  choose(0, minuteApart, []);
  return best;
}

/** Whether a timetable keeps the rules, by looking at every pair and at who is at each wide spot when. */
export function isLegalTimetable({ distance, paces, wideSpots }, departures) {
  const at = (i, place) => departures[i] + paces[i] * place;
  const pairIsFine = (i, j) =>
    departures[i] < departures[j] &&
    (at(i, distance) <= at(j, distance) || wideSpots.some((spot) => at(i, spot) === at(j, spot)));
  function nobodyIsThird(spot) {
    const times = Float64Array.from(paces, (_, i) => at(i, spot)).sort();
    return times.every((time, place) => time !== times[place + 2]);
  }
  return paces.every((_, j) => paces.every((_, i) => i >= j || pairIsFine(i, j))) && wideSpots.every(nobodyIsThird);
}
