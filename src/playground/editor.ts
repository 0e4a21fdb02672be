import { counted, figure } from "../support/text.js";
import { byId } from "./dom.js";
import { MAX_EDITOR_BYTES, type Input, type Refusal } from "./protocol.js";

const LINE_HEIGHT = 20;

/** The text of a small file that an editor can show without changing what it says. */
export async function editableText(file: File): Promise<string | undefined> {
  if (file.size > MAX_EDITOR_BYTES) return undefined;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

interface EditorListeners {
  /** The input has changed to this text, which may be too long for the editor to show. */
  onTyping(text: string): void;
  onFile(file: File): void;
  /** Returns whether it has undone something that the text area's own history does not have. */
  onUndo(): boolean;
}

/** The input: text in an editor, or a file that stays on disk. */
export class Editor {
  input: Input = { content: "" };
  private readonly area = byId<HTMLTextAreaElement>("text");
  private readonly gutter = byId("gutter");
  private faultyLine = 0;

  constructor(private readonly listeners: EditorListeners) {
    const picker = byId<HTMLInputElement>("file");
    this.area.oninput = () => this.typed();
    this.area.onpaste = (event) => this.pasted(event);
    addEventListener("keydown", (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && event.key === "z" && !event.shiftKey;
      const isInOtherField = (event.target as Element).matches("#size");
      if (isUndo && !isInOtherField && listeners.onUndo()) event.preventDefault();
    });
    this.area.onscroll = () => (this.gutter.scrollTop = this.area.scrollTop);
    byId("error-line").onclick = () => this.selectFaultyLine();
    byId("open").onclick = () => picker.click();
    picker.onchange = () => {
      if (picker.files?.[0]) listeners.onFile(picker.files[0]);
      picker.value = "";
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, (event) => this.dragged(event));
  }

  show(content: string | File, name?: string): void {
    const isLong = typeof content === "string" && content.length > MAX_EDITOR_BYTES;
    if (typeof content === "string" && !isLong) this.area.value = content;
    this.take(isLong ? new File([content], "pasted text") : content, name);
  }

  showRefusal(refusal: Refusal | undefined): void {
    this.faultyLine = typeof this.input.content === "string" ? (refusal?.line ?? 0) : 0;
    byId("error").hidden = !refusal;
    byId("error-text").textContent = refusal?.message ?? "";
    Object.assign(byId("error-line"), { hidden: !this.faultyLine, textContent: `Go to line ${this.faultyLine}` });
    this.area.style.setProperty("--bad-line", String(this.faultyLine || -9));
    this.area.ariaInvalid = String(this.faultyLine > 0);
    if (this.faultyLine && document.activeElement !== this.area) this.scrollToFaultyLine();
  }

  private take(content: string | File, name?: string): void {
    this.input = { content, name };
    const isText = typeof content === "string";
    byId("editor").hidden = !isText;
    byId("file-card").hidden = isText;
    if (isText) {
      this.gutter.textContent = this.area.value
        .split("\n")
        .map((_, line) => line + 1)
        .join("\n");
      this.gutter.scrollTop = this.area.scrollTop;
    } else {
      byId("file-name").textContent = content.name;
      byId("file-size").textContent =
        content.size < 1e6 ? counted(content.size, "byte") : `${figure(content.size / 1e6)} MB`;
    }
  }

  private typed(): void {
    this.take(this.area.value);
    this.listeners.onTyping(this.area.value);
  }

  private pasted(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MAX_EDITOR_BYTES) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = this.area;
    const whole = value.slice(0, selectionStart) + text + value.slice(selectionEnd);
    this.show(whole);
    this.listeners.onTyping(whole);
  }

  private dragged(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files[0]) this.listeners.onFile(event.dataTransfer.files[0]);
  }

  private scrollToFaultyLine(): void {
    this.area.scrollTop = this.faultyLine * LINE_HEIGHT - this.area.clientHeight / 2;
  }

  private selectFaultyLine(): void {
    const lines = this.area.value.split("\n").slice(0, this.faultyLine);
    const end = lines.join("\n").length;
    this.area.focus();
    this.area.setSelectionRange(end - lines[lines.length - 1].length, end);
    this.scrollToFaultyLine();
  }
}
