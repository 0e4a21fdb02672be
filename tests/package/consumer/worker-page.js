const worker = new Worker(new URL("./solver-worker.js", import.meta.url), { type: "module" });
worker.onmessage = ({ data }) => (document.querySelector("output").value = data.error ?? data.answer);
worker.postMessage({ problem: "hosonagai", input: "100 2 1 2 0" });
