import type { Trip } from "../index.js";
import { byId } from "./dom.js";
import type { Outcome } from "./protocol.js";

const FIELDS = ["payments", "browseTime", "start"] as const;

function controlsOf(field: keyof Trip): [box: HTMLInputElement, slider: HTMLInputElement] {
  return [byId(field), byId(`${field}-slider`)];
}

/** A number box and a slider for each of the trip's three numbers. */
export class TripControls {
  private readonly fieldset = byId<HTMLFieldSetElement>("trip");

  constructor(onChange: (trip: Trip) => void, onInvalid: () => void) {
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
          onChange({ payments, browseTime, start });
        };
      }
    }
  }

  get areValid(): boolean {
    return this.fieldset.disabled || FIELDS.every((field) => controlsOf(field)[0].validity.valid);
  }

  /** Locks the controls until `show` has set them for the new store. */
  reset(): void {
    this.fieldset.disabled = true;
  }

  /** Controls that are already set are left alone, as a hand may be on them. */
  show(store: Outcome["store"], chosen: Trip | undefined): void {
    this.fieldset.hidden = !store;
    if (!store || !this.fieldset.disabled) return;
    const trip = chosen ?? store.trip;
    const reach = { payments: 20, browseTime: 20, start: Math.max(store.lastArrival, 20) };
    for (const field of FIELDS) {
      const [box, slider] = controlsOf(field);
      slider.max = String(Math.max(reach[field], 2 * trip[field]));
      box.value = slider.value = String(trip[field]);
    }
    this.fieldset.disabled = false;
  }
}
