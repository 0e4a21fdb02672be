import type { VNode } from "preact";
import { useMemo } from "preact/hooks";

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

interface WordsProps {
  id: string;
  title: string;
  words: string | undefined;
  isOpen: boolean;
  isReady: boolean;
  onToggle: (isOpen: boolean) => void;
}

/** A plan or a proof in words, which the user can unfold. */
export function Words({ id, title, words, isOpen, isReady, onToggle }: WordsProps): VNode {
  const lines = useMemo(() => words && linesOf(words), [words]);
  return (
    <details id={id} inert={!isReady} open={isOpen} onToggle={(event) => onToggle(event.currentTarget.open)}>
      <summary>{title}</summary>
      <pre id={`${id}-text`} tabIndex={0}>
        {lines}
      </pre>
    </details>
  );
}
