// A dynamic import keeps all that a module exports. Through this one, a bundle keeps only pako's inflater.
export { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END } from "pako";
export { zlibInflate, zlibInflateInit2, zlibInflateReset, ZStream } from "pako";
