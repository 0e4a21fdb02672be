import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { set } from "../state/model.js";
import type { Props } from "./parts.js";

// A table's result is its last column, with the register that she chooses if that stands before it.
const RESULT_COLUMNS = / {2,}(chooses +)?\S+$/;

/** Sentences wrap under their own start, so that a proof's indentation shows what belongs to a case. Rows do not wrap. */
function linesOf(words: string): VNode[] {
  let resultAt = 0;
  return words.split(/(?<=\n)/).flatMap((line) => {
    const text = line.replace(/^ +/, "");
    if (!text.includes("  ")) return <span style={{ paddingLeft: `${line.length - text.length}ch` }}>{text}</span>;
    const [isHeading, style] = [/^\D/.test(text), `--width: ${line.trimEnd().length}ch`];
    if (isHeading) resultAt = line.trimEnd().search(RESULT_COLUMNS) + 1;
    const row = (
      <span class="cells" style={style}>
        {line.slice(0, resultAt)}
        <strong>{line.slice(resultAt)}</strong>
      </span>
    );
    return isHeading ? [<span class="scrolls" style={style} />, row] : row;
  });
}

const TITLES = { plan: "The plan in words", proof: "Why not faster?" };

/** A plan or a proof in words, which the user can unfold once there is an answer. */
export function Words({ state, act, of, words }: Props & { of: keyof typeof TITLES; words?: string }): VNode {
  const lines = useMemo(() => words && linesOf(words), [words]);
  const shows = of === "plan" ? "showsWords" : "showsProof";
  const onToggle = ({ currentTarget }: { currentTarget: HTMLDetailsElement }): void =>
    act(set, { [shows]: currentTarget.open });
  return (
    <details id={of} inert={!state.results.solve?.value} open={state[shows]} onToggle={onToggle}>
      <summary>{TITLES[of]}</summary>
      <pre id={`${of}-text`} tabIndex={0}>
        <code>{lines}</code>
      </pre>
    </details>
  );
}
