import type { ButtonHTMLAttributes, VNode } from "preact";
import { useEffect, useReducer, useRef } from "preact/hooks";
import type { Act, State } from "../state/model.js";

export interface Props {
  state: State;
  act: Act;
}

// Most answers come sooner than this.
const LINGER_MS = 150;

/** A value, or for a moment after it has gone the last one, so that the page does not flicker at each key. */
export function useLingering<Value>(value: Value | undefined): Value | undefined {
  const last = useRef(value);
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const isGone = value === undefined;
  useEffect(() => {
    const timer = isGone ? setTimeout(() => redraw((last.current = undefined)), LINGER_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isGone]);
  return (last.current = value ?? last.current);
}

export function Button({ text, ...attributes }: { text: string } & ButtonHTMLAttributes): VNode {
  return (
    <button type="button" {...attributes}>
      {text}
    </button>
  );
}

export function optionsOf(names: Record<string, string> | string[]): VNode[] {
  return Object.entries(names).map(([value, name]) => <option value={value}>{name}</option>);
}

/** For a form whose fields matter only at the moment when it is sent. */
export function fieldsOf(event: Event): FormData {
  event.preventDefault();
  return new FormData(event.currentTarget as HTMLFormElement);
}

export function valueOf({ currentTarget }: Event): string {
  return (currentTarget as HTMLInputElement).value;
}
