/* eslint-disable no-control-regex */
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
const SPACE = /^[ \t\v\f\xa0\u3000\ufeff]/;
const SEPARATORS = { undecided: ",;", spaces: "", ",": ",", ";": ";" };

function cellAt(rest, mode) {
  return new RegExp(`^("[^"]*"?)?(\\ufeff|[^\\s#\\0-\\x1a\\x1c-\\x1f${SEPARATORS[mode]}])*`).exec(rest)[0];
}

const seen = (text) => text.replaceAll("\ufeff", "");

/** Whether a no-break space after `cell` groups thousands. The fuzzer's inputs do not have those as separators. */
function isGrouped(rest, cell) {
  const groups = /^\xa0\d+(\xa0\d+)*/.exec(seen(rest.slice(cell.length)).replace(/７/g, "7"))?.[0] ?? "";
  return /^["+]*[1-9]\d{0,2}"?$/.test(seen(cell).normalize("NFKC")) && /^(\xa0\d{3})+$|^\xa00\d\d(?!\d)/.test(groups);
}

function isQuotedData(line) {
  return /^`+\s*\+?\d[\d\s,;.e+`]*(#|$)/.test(line) && !/^`+\s*\d+\s*`+\s*$/.test(line);
}

function looksLikeTitle(rest) {
  const words = seen(rest).normalize("NFKC").split("#")[0].trimEnd();
  return !/^["']?\s*[-+]*\.?\d/.test(words) && !/^[^\s,;]+([\s,;]+\d+){2,}[\s,;]*$/.test(words);
}

/** Whether the comma or semicolon after `cell` is inside a number. */
function isInsideNumber(rest, cell, mode, afterNumber) {
  if (mode !== "spaces" && mode !== ";" && /^[1-9]\d{0,2},0\d\d(?!\d)/.test(rest)) return true;
  if (mode !== "undecided" || !/^[,;]/.test(rest.slice(cell.length))) return false;
  const line = seen(rest).normalize("NFKC").split("#")[0].trimEnd();
  return afterNumber || /\d\s+\d/.test(line) || /^\+?[1-9]\d{0,2}(,\d{3}){1,3}(\.\d*)?$/.test(line);
}

/** The whole number that a decimal spells down to its units, by exact arithmetic. */
function decimalValue(cell) {
  const match = /^(?:\+?(\d+)(\.\d*)?(e[-+]?\d{1,3})?|"\s*\+?(\d+)(\.\d*)?(e[-+]?\d{1,3})?\s*")$/i.exec(cell);
  if (!match || /^"?\s*\+?[1-9]\d{0,2}\.\d{3}\s*"?$/.test(cell)) return undefined;
  const decimals = (match[2] ?? match[5] ?? ".").slice(1);
  const places = decimals.length - Number((match[3] ?? match[6] ?? "e0").slice(1));
  const scaled = BigInt((match[1] ?? match[4]) + decimals);
  return places >= 0 && scaled % 10n ** BigInt(places) === 0n ? scaled / 10n ** BigInt(places) : undefined;
}

/** The rules of docs/input.md on a whole string: the numbers with their lines, then the fault that ends them, if any. */
export function referenceRead(text) {
  const numbers = [];
  let mode = "undecided";
  let pastEnd = false;
  // Each number's line and cell, where cells count.
  const cells = [];
  for (const [index, lineText] of text.split(/\r\n|\r|\n/).entries()) {
    const line = index + 1;
    const stop = (code) => ({ numbers, fault: { code, line } });
    let afterNumber = false;
    let column = 0;
    for (let rest = lineText; rest !== "";) {
      pastEnd ||= rest[0] === "\x1a";
      if (SPACE.test(rest) || rest[0] === "\x1a") {
        rest = rest.slice(1);
        continue;
      }
      if (pastEnd || CONTROL.test(rest[0])) return stop("BINARY_INPUT");
      if (SEPARATORS[mode].includes(rest[0])) {
        [mode, afterNumber, rest] = [rest[0], false, rest.slice(1)];
        column++;
        continue;
      }
      const whole = cellAt(rest, mode);
      // Byte-order marks are ignored anywhere but between digits, and backticks round a cell.
      const cell = /[\d７]\ufeff+[\d７]/.test(whole) ? whole : seen(whole).replace(/^`+|`+$/g, "");
      const isFence = numbers.at(-1)?.[1] !== line && /^```+\s*([a-z][\w+-]*)?\s*$/i.test(rest);
      const isQuotedTitle = numbers.length === 0 && rest[0] === "`" && !isQuotedData(seen(rest).normalize("NFKC"));
      const digits = /^(?:\+?(\d+)|"\s*\+?(\d+)\s*")$/.exec(cell.normalize("NFKC"));
      if (/^("\s*")?$/.test(cell) && whole !== "" && !isQuotedTitle && !isFence) {
        rest = rest.slice(whole.length);
        continue;
      }
      const value = digits ? BigInt(digits[1] ?? digits[2]) : decimalValue(cell.normalize("NFKC"));
      if (/^("#N\/A"|#N\/A)\s*($|[,;#"]|[-+]?\d)/.test(seen(rest))) return stop("NOT_A_WHOLE_NUMBER");
      if (
        rest[0] === "#" ||
        isFence ||
        isQuotedTitle ||
        (value === undefined && numbers.length === 0 && looksLikeTitle(rest))
      ) {
        if (CONTROL.test(rest)) return stop("BINARY_INPUT");
        if (/\v[\d７]/.test(rest)) return stop("NOT_A_WHOLE_NUMBER");
        break;
      }
      if (value === undefined || isInsideNumber(rest, whole, mode, afterNumber)) return stop("NOT_A_WHOLE_NUMBER");
      if (isGrouped(rest, whole)) return stop("NOT_A_WHOLE_NUMBER");
      if (value >= 2n ** 53n) return stop("NUMBER_TOO_LARGE");
      if (afterNumber && (mode === "," || mode === ";")) return stop("MIXED_SEPARATORS");
      if (mode !== "spaces") {
        const has = (at, place) => cells.some((other) => other.line === at && other.column === place);
        if (cells.some((other) => other.column < column && !has(line, other.column))) return stop("NOT_A_WHOLE_NUMBER");
        const holed = cells.find((other) => other.column > column && !has(other.line, column));
        if (holed) return { numbers, fault: { code: "NOT_A_WHOLE_NUMBER", line: holed.line } };
        cells.push({ line, column });
      }
      numbers.push([Number(value), line]);
      if (mode === "undecided" && (afterNumber || numbers.length > 100)) mode = "spaces";
      [afterNumber, rest] = [true, rest.slice(whole.length)];
    }
  }
  return { numbers };
}
