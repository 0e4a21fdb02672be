import type { TextareaHTMLAttributes, VNode } from "preact";
import { useRef } from "preact/hooks";
import { MAX_EDITOR_BYTES } from "../state/model.js";

interface TextBoxProps extends TextareaHTMLAttributes {
  text: string;
  /** It `replaces` the old text if it was pasted over some of that, or typed over all of it. */
  onEdit: (text: string, replaces: boolean) => void;
}

export function TextBox({ text, onEdit, ...attributes }: TextBoxProps): VNode {
  const replaces = useRef(false);
  return (
    <textarea
      {...attributes}
      // A box has only plain line breaks, and would lose its caret if it were set to others at each step.
      value={text.replace(/\r\n?/g, "\n")}
      spellcheck={false}
      autocapitalize="off"
      onBeforeInput={({ currentTarget: { value, selectionStart, selectionEnd }, inputType }) => {
        const selected = value.slice(selectionStart, selectionEnd).trim();
        replaces.current = selected !== "" && (selected === value.trim() || inputType === "insertFromPaste");
      }}
      onInput={({ currentTarget: { value } }) => {
        onEdit(value, replaces.current || (value.length > MAX_EDITOR_BYTES && text.length <= MAX_EDITOR_BYTES));
        replaces.current = false;
      }}
    />
  );
}
