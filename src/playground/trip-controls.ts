import type { Trip } from "../index.js";
import { byId } from "./dom.js";
import type { Header } from "./header.js";

const FIELDS = ["payments", "browseTime", "start"] as const;

function controlsOf(field: keyof Trip): [box: HTMLInputElement, slider: HTMLInputElement] {
  return [byId(field), byId(`${field}-slider`)];
}

/** A number box and a slider for each of the trip's three numbers. They show the input's first line, and change it. */
export class TripControls {
  private readonly fieldset = byId<HTMLFieldSetElement>("trip");

  private header: Header | undefined;

  constructor(onChange: (content: string | File) => void, onInvalid: () => void) {
    for (const field of FIELDS) {
      const [box, slider] = controlsOf(field);
      for (const [moved, other] of [
        [box, slider],
        [slider, box],
      ]) {
        moved.oninput = () => {
          other.value = moved.value;
          if (!this.areValid) return onInvalid();
          const [payments, browseTime, start] = FIELDS.map((name) => controlsOf(name)[0].valueAsNumber);
          if (this.header?.withTrip) onChange(this.header.withTrip({ payments, browseTime, start }));
        };
      }
    }
  }

  get areValid(): boolean {
    return (
      this.fieldset.disabled ||
      FIELDS.every(
        (field) => controlsOf(field)[0].validity.valid && Number.isSafeInteger(controlsOf(field)[0].valueAsNumber),
      )
    );
  }

  /** Locks the controls until `show` has set them for the new input. */
  lock(): void {
    this.fieldset.disabled = true;
  }

  show(header: Header | undefined): void {
    this.header = header;
    this.fieldset.hidden = !header;
    this.fieldset.disabled = !header?.withTrip;
    for (const field of header ? FIELDS : []) {
      const [box, slider] = controlsOf(field);
      const value = (header as Header).trip[field];
      slider.max = String(Math.max(20, 2 * value));
      box.value = slider.value = String(value);
    }
  }

  /** Lets the start's slider reach as far as the trip does. */
  reach(time: number): void {
    const [, slider] = controlsOf("start");
    if (document.activeElement !== slider) slider.max = String(Math.max(Number(slider.max), time));
  }
}
