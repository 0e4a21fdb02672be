import type { Road, Store, Trip } from "../index.js";
import { counted, grouped } from "../support/text.js";
import { byId, make } from "./dom.js";
import type { Judgement } from "./protocol.js";

interface Facts {
  sentence: string;
  headings: string[];
  columns: ArrayLike<number>[];
}

function factsOf(model: (Store & Trip) | Road): Facts {
  if ("paces" in model) {
    const spots = Array.from(model.wideSpots).sort((a, b) => a - b);
    const places = new Intl.ListFormat("en-GB").format(spots.map((spot) => `${grouped(spot)} km`));
    const wide =
      spots.length === 0 ? "no wide spot" : `${spots.length > 1 ? "wide spots" : "a wide spot"} at ${places}`;
    const sentence = `The road is ${grouped(model.distance)} km long, and has ${wide}.`;
    return { sentence, headings: ["Carriage", "Pace (minutes a km)"], columns: [model.paces] };
  }
  const trip = `She enters at time ${grouped(model.start)}, makes ${counted(model.payments, "payment")}, and browses for ${grouped(model.browseTime)} before each.`;
  return {
    sentence: `The store has ${counted(model.registerCount, "register")} and ${counted(model.arrivals.length, "customer")}. ${trip}`,
    headings: ["Customer", "Joins at", "Takes", "Register"],
    columns: [model.arrivals, model.serviceTimes, model.registers],
  };
}

/** Sets out an exercise's road or store in words, or says why there is none. */
export function showFacts(model: (Store & Trip) | Road | string): void {
  if (typeof model === "string") return byId("facts").replaceChildren(make("p", "", model));
  const { sentence, headings, columns } = factsOf(model);
  const row = (tag: string, cells: string[]): HTMLElement =>
    make("tr", "", ...cells.map((cell) => make(tag, "", cell)));
  const body = make("tbody", "");
  for (let at = 0; at < columns[0].length; at++)
    body.append(row("td", [at + 1, ...columns.map((column) => column[at])].map(grouped)));
  const table = make("div", "rows", make("table", "", make("thead", "", row("th", headings)), body));
  table.tabIndex = 0;
  byId("facts").replaceChildren(make("p", "", sentence), table);
}

/** Marks the rule that a plan breaks in the exercise's list, and returns its number. */
export function markRule(rule: string | undefined): number | undefined {
  let number: number | undefined;
  for (const list of Array.from(byId("exercise").querySelectorAll("ol"))) {
    for (const [index, item] of Array.from(list.querySelectorAll("li")).entries()) {
      if (item.classList.toggle("bad", rule !== undefined && Boolean(item.dataset.rules?.split(" ").includes(rule))))
        number = index + 1;
    }
  }
  return number;
}

/** Says how good a plan is, but not how good the best is. */
export function gradeOf(verdict: Judgement): string {
  if (!verdict.legal) {
    const number = markRule(verdict.rule);
    return `Illegal${number ? `, by rule ${number}` : ""}: ${verdict.message}.`;
  }
  const takes = `it takes ${grouped(verdict.time)}`;
  const bestKnown = "optimum" in verdict ? verdict.optimum : verdict.upperBound;
  if (verdict.time > bestKnown) return `Legal, but not the best: ${takes}.`;
  return "optimum" in verdict
    ? `Optimal: ${takes}, and no plan is quicker.`
    : `Legal: ${takes}. This road is too hard to tell if that is the best.`;
}
