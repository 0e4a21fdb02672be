// The page: one state, and the effects that follow it.
import { openAddress, writeAddress } from "./effects/address.js";
import { ANSWERERS } from "./effects/answerers.js";
import { answering } from "./effects/answering.js";
import { takeDrops } from "./effects/files.js";
import { DraftStorage } from "./effects/storage.js";
import { withDrafts } from "./state/drafts.js";
import { begin } from "./state/inputs.js";
import { startLoop } from "./state/loop.js";
import { drawPage } from "./view/page.js";

const storage = new DraftStorage(window);
const newStamp = (): string => `${Date.now()}-${Math.random().toString(36).slice(2)}`;
const act = startLoop([storage.write, writeAddress, answering(ANSWERERS), drawPage], newStamp);

act(begin, storage.drafts(), storage.held(), (state) => openAddress(state, location.hash));
addEventListener("hashchange", ({ newURL }) => act(openAddress, new URL(newURL).hash));
// A tab that was frozen or put aside may have missed what other tabs have stored.
for (const type of ["storage", "pageshow", "focus"]) addEventListener(type, () => act(withDrafts, storage.drafts()));
addEventListener("beforeunload", (event) => storage.hasUnstored && event.preventDefault());
takeDrops(act);
