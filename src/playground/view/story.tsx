import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { counted, grouped } from "../../support/text.js";
import { CATALOGUES } from "../state/examples.js";
import type { Answers } from "../state/questions.js";
import { RULES } from "../state/rules.js";
import type { Props } from "./parts.js";

function factsOf(model: Answers["facts"]): [sentence: string, headings: string[], columns: ArrayLike<number>[]] {
  if ("paces" in model) {
    const spots = Array.from(model.wideSpots).sort((a, b) => a - b);
    const places = new Intl.ListFormat("en-GB").format(spots.map((spot) => `${grouped(spot)} km`));
    const wide =
      spots.length === 0 ? "no wide spot" : `${spots.length > 1 ? "wide spots" : "a wide spot"} at ${places}`;
    const sentence = `The road is ${grouped(model.distance)} km long, and has ${wide}.`;
    return [sentence, ["Carriage", "Pace (minutes a km)"], [model.paces]];
  }
  const store = `The store has ${counted(model.registerCount, "register")} and ${counted(model.arrivals.length, "customer")}.`;
  const trip = `She enters at time ${grouped(model.start)}, makes ${counted(model.payments, "payment")}, and browses for ${grouped(model.browseTime)} before each.`;
  const columns = [model.arrivals, model.serviceTimes, model.registers];
  return [`${store} ${trip}`, ["Customer", "Joins at", "Takes", "Register"], columns];
}

function Facts({ model }: { model: Answers["facts"] }): VNode {
  const [sentence, headings, columns] = factsOf(model);
  const cells = (first: number, at: number): VNode[] =>
    [at + 1, first, ...columns.slice(1).map((column) => column[at])].map((cell) => <td>{grouped(cell)}</td>);
  return (
    <>
      <p>{sentence}</p>
      <div class="rows" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from(columns[0], (first, at) => (
              <tr>{cells(first, at)}</tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

/** The problem, and for an exercise its facts and rules. */
export function Story({ state: { open, results } }: Props): VNode {
  const { heading, story } = CATALOGUES[open.problem].words;
  const { value: model, refusal } = results.facts ?? {};
  const facts = useMemo(() => model && <Facts model={model} />, [model]);
  const rules = Object.values(RULES[open.problem]).map((rule, index) => (
    <li class={index + 1 === results.check?.value?.rule ? "bad" : ""}>{rule}</li>
  ));
  return (
    <section id="story" class="card" aria-label="The problem">
      <h2>{heading}</h2>
      <p>{story}</p>
      <div id="exercise" hidden={!open.isExercise}>
        <div id="facts">{refusal ? <p>This exercise cannot be read: {refusal.message}</p> : facts}</div>
        <h3>The rules</h3>
        <ol>{rules}</ol>
      </div>
    </section>
  );
}
