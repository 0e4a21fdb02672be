/** Tries every register at every moment from every reachable payment, so it does not assume that greed is right. */
export function shoppingOracle({ registerCount, arrivals, serviceTimes, registers, payments, browseTime, start }) {
  function turnAt(register, joins) {
    let clock = 0;
    for (let customer = 0; customer < arrivals.length; customer++) {
      if (registers[customer] !== register || arrivals[customer] > joins) continue;
      clock = Math.max(clock, arrivals[customer]) + serviceTimes[customer];
    }
    return Math.max(clock, joins);
  }

  const allServed = Math.max(0, ...arrivals) + serviceTimes.reduce((sum, time) => sum + time, 0);
  let reachable = new Set([start]);
  for (let payment = 0; payment < payments; payment++) {
    const joinable = new Set();
    for (const paid of reachable) {
      for (let joins = paid + browseTime; joins <= Math.max(allServed, paid + browseTime); joins++) joinable.add(joins);
    }
    reachable = new Set();
    for (const joins of joinable) {
      for (let register = 1; register <= registerCount; register++) reachable.add(turnAt(register, joins));
    }
  }
  return Math.min(...reachable) - start;
}

/** Plays every round and looks at every register, for stores too large for the oracle above. */
export function shoppingByRounds({ registerCount, arrivals, serviceTimes, registers, payments, browseTime, start }) {
  const clocks = new Array(registerCount).fill(0);
  let [now, next] = [start, 0];
  for (let payment = 0; payment < payments; payment++) {
    now += browseTime;
    for (; next < arrivals.length && arrivals[next] <= now; next++) {
      clocks[registers[next] - 1] = Math.max(clocks[registers[next] - 1], arrivals[next]) + serviceTimes[next];
    }
    now = Math.max(now, Math.min(...clocks));
  }
  return now - start;
}
