import { createWorkerSolver } from "makespan/worker";

const [input, progress, cancel, output] = document.querySelectorAll("input, progress, button, output");
const solver = await createWorkerSolver();

input.onchange = async () => {
  const controller = new AbortController();
  cancel.onclick = () => controller.abort("Cancelled.");
  input.disabled = true;
  const onProgress = ({ done, total }) => (progress.value = done / total || 0);
  const solving = solver.solve("shopping", input.files[0], { signal: controller.signal, onProgress });
  output.value = await solving.then(({ answer }) => answer, String);
  [input.disabled, input.value, progress.value] = [false, "", 0];
};
