import { BLANK, type Act, type State } from "./model.js";
import { settle } from "./results.js";

/** Brings something outside the state, such as storage or the page, into line with it. */
export type Effect = (state: State, previous: State, act: Act) => void;

/** Holds the one state. A step that an effect takes waits until every effect has seen the step before. */
export function startLoop(effects: readonly Effect[], newStamp: () => string): Act {
  let state = BLANK;
  const queue: ((state: State) => State)[] = [];
  return function act(step, ...args) {
    if (queue.push((state) => step(state, ...args)) > 1) return;
    try {
      for (const next of queue) {
        const previous = state;
        state = settle(next({ ...state, stamp: newStamp() }));
        for (const effect of effects) effect(state, previous, act);
      }
    } finally {
      queue.length = 0;
    }
  };
}
