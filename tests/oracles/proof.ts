/** Whether a well-formed proof holds, by docs/proofs.md, with Floyd and Warshall's algorithm on every closed case. */
export function proofHolds({ distance, paces, wideSpots }, proof) {
  const places = [...wideSpots.toSorted((a, b) => a - b), distance];
  const end = paces.length;

  function isClosed(first, facts) {
    const longest = Array.from({ length: end + 1 }, () => Array(end + 1).fill(-Infinity));
    for (const [from, to, least] of facts) longest[from][to] = Math.max(longest[from][to], least);
    for (let via = first; via <= end; via++) {
      for (let from = first; from <= end; from++)
        for (let to = first; to <= end; to++)
          longest[from][to] = Math.max(longest[from][to], longest[from][via] + longest[via][to]);
    }
    if (longest.some((row, event) => row[event] > 0)) return true;
    const meets = (i, j, spot) => longest[i][j] === -longest[j][i] && longest[i][j] === (paces[i] - paces[j]) * spot;
    const passed = (j, spot) => paces.filter((_, i) => i >= first && i < j && meets(i, j, spot));
    return wideSpots.some((spot) => paces.some((_, j) => passed(j, spot).length > 1));
  }

  function holds(first, facts, split) {
    if (!split) return isClosed(first, facts);
    const [i, j] = [split.slow - 1, split.fast - 1];
    const gain = paces[i] - paces[j];
    const next = places.find((place) => place > split.spot);
    return (
      holds(first, [...facts, [j, i, -gain * split.spot]], split.by) &&
      holds(first, [...facts, [i, j, gain * next]], split.later)
    );
  }

  return proof.every(({ first, bound, cases }, index) => {
    const facts = [[end, first - 1, 1 - bound]];
    for (const claim of proof.slice(0, index))
      if (claim.first >= first) facts.push([claim.first - 1, end, claim.bound]);
    for (let i = first - 1; i < end; i++) {
      facts.push([i, end, paces[i] * distance]);
      for (let j = i + 1; j < end; j++) facts.push([i, j, Math.max(1, (paces[i] - paces[j]) * places[0])]);
    }
    return holds(first - 1, facts, cases);
  });
}
