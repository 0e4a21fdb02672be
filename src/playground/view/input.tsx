import type { TargetedClipboardEvent, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { GENERATORS } from "../../registry/generate.js";
import { problemNamed, type ProblemName } from "../../registry/problems.js";
import { counted, figure, grouped } from "../../support/text.js";
import { inWords } from "../state/boxes.js";
import { CATALOGUES } from "../state/examples.js";
import { edit, openGenerated, openWork, returnToEditor } from "../state/inputs.js";
import { fitsEditor, MAX_EDITOR_BYTES, sizeOf, type Work } from "../state/model.js";
import { Button, fieldsOf, useLingering, type Props } from "./parts.js";
import { TextBox } from "./text-box.js";

const LINE_HEIGHT = 20;

function sizeInWords({ content, recipe }: Work): string {
  const bytes = sizeOf(content);
  return recipe ? "" : bytes < 1e6 ? counted(bytes, "byte") : `${figure(bytes / 1e6)} MB`;
}

function Generator({ state, act }: Props): VNode {
  const { key, label, initial, most } = CATALOGUES[state.open.problem].size;
  const shapes = GENERATORS[state.open.problem].SHAPES.map((shape) => <option>{shape}</option>);
  const generate = (form: FormData): void =>
    act(openGenerated, { shape: form.get("shape") as never, [key]: Number(form.get("size")) });
  return (
    <form id="generator" class="row" onSubmit={(event) => generate(fieldsOf(event))}>
      <label>
        Shape
        <select id="shape" name="shape">
          {shapes}
        </select>
      </label>
      <label>
        {label}
        <input id="size" name="size" type="number" min="1" max={most} defaultValue={initial} required />
      </label>
      <button>Generate</button>
    </form>
  );
}

/** The input: text in an editor, or a file that stays on disk. */
export function InputCard({ state, act }: Props): VNode {
  const { open, results } = state;
  const { content, name, plan } = open;
  const text = fitsEditor(content) && !open.recipe ? content : undefined;
  const { refusal, value } =
    useLingering(results.solve?.refusal || results.solve?.value ? results.solve : undefined) ?? {};
  const line = (text !== undefined && refusal?.line) || 0;
  const other = refusal?.readsAs as ProblemName | undefined;
  const openUnder = (problem: ProblemName): void => act(openWork, { problem, content, name, plan });
  const gutter = useRef<HTMLPreElement>(null);
  const lineCount = text?.split(/\r\n?|\n/).length ?? 0;
  const lineNumbers = useMemo(() => Array.from({ length: lineCount }, (_, at) => at + 1).join("\n"), [lineCount]);
  const area = (): HTMLTextAreaElement => gutter.current?.nextElementSibling as HTMLTextAreaElement;
  const scrollToLine = (): void => area().scrollTo({ top: line * LINE_HEIGHT - area().clientHeight / 2 });
  useLayoutEffect(() => void (line && document.activeElement !== area() && scrollToLine()), [line]);

  function selectLine(): void {
    const lines = area().value.split("\n").slice(0, line);
    const end = lines.join("\n").length;
    area().focus();
    area().setSelectionRange(end - lines[lines.length - 1].length, end);
    scrollToLine();
  }

  /** A long paste never enters the box, which would freeze the page. */
  function onPaste(event: TargetedClipboardEvent<HTMLTextAreaElement>): void {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    if (pasted.length <= MAX_EDITOR_BYTES) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    act(edit, "content", value.slice(0, selectionStart) + pasted + value.slice(selectionEnd), true);
  }

  return (
    <section id="source" class="card" aria-label="Input" hidden={open.isExercise}>
      <div id="editor" hidden={text === undefined}>
        <pre id="gutter" ref={gutter} aria-hidden="true">
          {lineNumbers}
        </pre>
        <TextBox
          id="text"
          text={text ?? ""}
          wrap="off"
          style={`--bad-line: ${line || -9}`}
          aria-label="Input"
          aria-describedby="format error"
          aria-invalid={line > 0}
          onEdit={(content, replaces) => act(edit, "content", content, replaces)}
          onPaste={onPaste}
          onScroll={() => gutter.current?.scrollTo({ top: area().scrollTop })}
        />
      </div>
      <div id="file-card" hidden={text !== undefined}>
        <strong id="file-name">
          {open.recipe ? "Not generated yet" : content instanceof File ? content.name : "pasted text"}
        </strong>
        <span id="file-size" class="soft">
          {sizeInWords(open)}
        </span>
        <Button id="close-file" text="Back to the editor" onClick={() => act(returnToEditor)} />
      </div>
      <div id="glance">
        <p id="echo">
          {value && `${value.lowerBound < value.answer ? "Best so far" : "Answer"}: ${grouped(value.answer)}`}
        </p>
        <div id="error" class="fault" role="alert" hidden={!refusal}>
          <span id="error-text">{refusal?.message}</span>{" "}
          {line > 0 && <Button id="error-line" text={`Go to line ${line}`} onClick={selectLine} />}{" "}
          {other && <Button text={`Open it under ${problemNamed(other).title}`} onClick={() => openUnder(other)} />}
        </div>
      </div>
      <p id="replaced" hidden={!inWords(open.boxes)}>
        The boxes set {inWords(open.boxes)}, whatever the input says. Empty a box to use the input's own number.
      </p>
      <p id="format" class="soft">
        {CATALOGUES[open.problem].words.format} Type, paste, or drop a file of any size. What you type is kept in the
        menu at the top, and nothing leaves this device.
      </p>
      <Generator state={state} act={act} />
    </section>
  );
}
