import { openFile } from "../state/inputs.js";
import { MAX_EDITOR_BYTES, type Act } from "../state/model.js";

/** The text of a small file that an editor can show without changing what it says, or else the file. */
export async function editable(file: File): Promise<string | File> {
  if (file.size > MAX_EDITOR_BYTES) return file;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    return text === "" || text.includes("\0") ? file : text;
  } catch {
    return file;
  }
}

export function takeFile(act: Act, file: File | undefined): void {
  if (file) void editable(file).then((content) => act(openFile, content, file.name));
}

export function takeDrops(act: Act): void {
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") takeFile(act, event.dataTransfer.files[0]);
    });
}

export function download(name: string, content: string | Blob, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
