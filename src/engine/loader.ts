// A dynamic import keeps all that a module exports. Through this one, a bundle keeps only what is used of the loader.
export { instantiateSync } from "@assemblyscript/loader";
