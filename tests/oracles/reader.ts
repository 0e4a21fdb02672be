/* eslint-disable no-control-regex */
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
const SPACE = /^[ \t\v\f\xa0\u3000\ufeff]/;
const SEPARATORS = { undecided: ",;", spaces: "", ",": ",", ";": ";" };

function cellAt(rest, mode) {
  return new RegExp(`^("[^"]*"?)?[^\\s#\\0-\\x1a\\x1c-\\x1f${SEPARATORS[mode]}]*`).exec(rest)[0];
}

function looksLikeTitle(rest) {
  const words = rest.normalize("NFKC").split("#")[0].trimEnd();
  return !/^["']?\s*[-+]*\.?\d/.test(words) && !/^[^\s,;]+([\s,;]+\d+){2,}[\s,;]*$/.test(words);
}

/** Whether the comma or semicolon after `cell` is inside a number. */
function isInsideNumber(rest, cell, mode, afterNumber) {
  if (mode !== "spaces" && mode !== ";" && /^[1-9]\d{0,2},0\d\d(?!\d)/.test(rest)) return true;
  if (mode !== "undecided" || !/^[,;]/.test(rest.slice(cell.length))) return false;
  const line = rest.normalize("NFKC").split("#")[0].trimEnd();
  return afterNumber || /\d\s+\d/.test(line) || /^\+?[1-9]\d{0,2}(,\d{3}){1,3}$/.test(line);
}

/** The rules of docs/input.md on a whole string: the numbers with their lines, then the fault that ends them, if any. */
export function referenceRead(text) {
  const numbers = [];
  let mode = "undecided";
  let pastEnd = false;
  for (const [index, whole] of text.split(/\r\n|\r|\n/).entries()) {
    const line = index + 1;
    const stop = (code) => ({ numbers, fault: { code, line } });
    let afterNumber = false;
    for (let rest = whole; rest !== "";) {
      pastEnd ||= rest[0] === "\x1a";
      if (SPACE.test(rest) || rest[0] === "\x1a") {
        rest = rest.slice(1);
        continue;
      }
      if (pastEnd || CONTROL.test(rest[0])) return stop("BINARY_INPUT");
      if (SEPARATORS[mode].includes(rest[0])) {
        [mode, afterNumber, rest] = [rest[0], false, rest.slice(1)];
        continue;
      }
      const cell = cellAt(rest, mode);
      const digits = /^(?:\+?(\d+)|"\s*\+?(\d+)\s*")$/.exec(cell.normalize("NFKC"));
      if (/^"\s*"$/.test(cell)) {
        rest = rest.slice(cell.length);
        continue;
      }
      if (rest[0] === "#" || (!digits && numbers.length === 0 && looksLikeTitle(rest))) {
        if (CONTROL.test(rest)) return stop("BINARY_INPUT");
        break;
      }
      if (!digits || isInsideNumber(rest, cell, mode, afterNumber)) return stop("NOT_A_WHOLE_NUMBER");
      const value = BigInt(digits[1] ?? digits[2]);
      if (value >= 2n ** 53n) return stop("NUMBER_TOO_LARGE");
      if (afterNumber && (mode === "," || mode === ";")) return stop("MIXED_SEPARATORS");
      numbers.push([Number(value), line]);
      if (mode === "undecided" && (afterNumber || numbers.length > 100)) mode = "spaces";
      [afterNumber, rest] = [true, rest.slice(cell.length)];
    }
  }
  return { numbers };
}
