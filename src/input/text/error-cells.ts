// What a spreadsheet writes in place of a number that it could not work out. Most of it looks like a comment.

/** The names that Excel, LibreOffice and Google Sheets close with "!" or "?", by language. */
const NAMES = new Set(
  [
    "VALUE REF NAME NUM NULL ERROR SPILL CALC FIELD BLOCKED CONNECT BUSY UNKNOWN EXTERNAL PYTHON TIMEOUT", // English
    "HODNOTA ČÍSLO DĚLENÍ_NULOU DELENIENULOU NÁZEV NÁZOV ODKAZ NEPLATNÝ PŘESAH", // Czech, Slovak
    "VRIJEDNOST BROJ NAZIV VREDN ŠTEV IME SKLIC NIČ", // Croatian, Slovene
    "VÆRDI VERDI NAVN REFERENCE NUL OVERLØB OVERFLYT", // Danish, Norwegian
    "WAARDE GETAL NAAM VERW LEEG DELING.DOOR.0 OVERLOOP BEREKENEN", // Dutch
    "ARVO LUKU NIMI VIITTAUS TYHJÄ PUUTTUU LEVITTYMINEN", // Finnish
    "VALEUR NOMBRE NOM PROPAGATION EPARS ERREUR", // French
    "WERT BEZUG ZAHL ÜBERLAUF KALK FEHLER", // German
    "ΤΙΜΗ ΑΡΙΘ ΟΝΟΜΑ ΑΝΑΦ ΚΕΝΟ", // Greek
    "ÉRTÉK SZÁM ZÉRÓOSZTÓ NÉV HIV NULLA KITÖLTÉS", // Hungarian
    "VALORE NOME RIF NULLO ESPANSIONE ERRORE", // Italian
    "スピル 名前 参照 値 溢出 值", // Japanese, Chinese
    "ARG LICZBA NAZWA ADR ZERO ROZLANIE", // Polish
    "VALOR NÚM NULO DESPEJAR TRANSPOSIÇÃO ERRO DESBORDAMIENTO", // Portuguese, Spanish
    "VALOARE NUME", // Romanian
    "ЗНАЧ ЧИСЛО ИМЯ ССЫЛКА ССЫЛ ПУСТО ПЕРЕНОС ВЫЧИСЛ ОШИБКА ЗНАЧЕННЯ НАЗВА ІМ'Я ПОСИЛ ПОСИЛАННЯ", // Russian, Ukrainian
    "VÄRDEFEL VÄRDE OGILTIGT NAMN REFERENS SKÄRNING", // Swedish
    "DEĞER SAYI AD BAŞV BOŞ TAŞMA", // Turkish
  ].flatMap((names) => names.split(" ")),
);

/** These need no mark. Nearly all are the names for #N/A. */
const UNMARKED_NAMES = new Set(
  "N/A NV N/V N/D N/DISP N/B I/T IT Н/Д Δ/Υ SAKNAS HIÁNYZIK NENÍ_K_DISPOZICI NEDOSTUPNÝ YOK GETTING_DATA".split(" "),
);

// The cell, its name, its mark, and the start of the next cell if there is one. French has a space before the mark.
const HASH_CELL = /^(#[¡¿]?((?:[/.]0|[^\s\d!?,;#"+-])+)\s?([!?])?)"?\s*($|[,;#"]|[-+]?\d)/;
// LibreOffice numbers its other errors, after the word for "error".
const NUMBERED_CELL =
  /^(Err|Erro|Eroare|Fehler|Fejl|Feil|Fel|Fout|Virhe|Hiba|Hata|Chyba|Błąd|Greška|Ошибка|Помилка|Σφάλμα|エラー|오류|错误|錯誤)\s?:5\d\d(?="?\s*($|[,;#"]|\d))/;

// A number too wide for its column shows as a run of "#". With no number in its row, that is a rule between comments.
const TOO_WIDE_CELL = /^#{3,}(?="?[,;][\s,;"]*\d)/;
const TOO_WIDE_LATER_CELL = /^#{3,}(?="?([,;]|$))/;

/** The error cell that some text begins with, if it stands as a cell does and not in a sentence. */
export function errorCellIn(text: string, followsCell = false): string | undefined {
  if (text.startsWith("###")) return (followsCell ? TOO_WIDE_LATER_CELL : TOO_WIDE_CELL).exec(text)?.[0];
  const [, cell, name, mark, nextCell] = (HASH_CELL.exec(text) ?? []) as (string | undefined)[];
  if (cell === undefined || name === undefined) return NUMBERED_CELL.exec(text)?.[0];
  const isKnown = NAMES.has(name) || name.endsWith("/0") || /^#[¡¿]/.test(cell);
  // Any name in capitals is a cell if the row goes on after it. Alone on its line it could be a remark, as #TODO! is.
  const isInRow = name === name.toUpperCase() && nextCell !== "" && nextCell !== "#";
  return UNMARKED_NAMES.has(name) || (mark && (isKnown || isInRow)) ? cell.trimEnd() : undefined;
}

let listedPrefixes: Set<string> | undefined;
// What completes a cell that has its mark, a run of "#", a known name, or a name that ends in a slash.
const COMPLETIONS = ["1", ",1", "!", "0!"];

/**
 * Whether the start of a comment could be that of an error cell. If not, only a mark that is still to come, with
 * another cell after it, can make it one.
 */
export function mayBeginErrorCell(text: string): boolean {
  listedPrefixes ??= new Set(
    [...NAMES, ...UNMARKED_NAMES, "##"].flatMap((name) => Array.from(`#${name}`, (_, at) => `#${name.slice(0, at)}`)),
  );
  if (listedPrefixes.has(text)) return true;
  return !/^#\p{L}+$/u.test(text) && COMPLETIONS.some((end) => errorCellIn(text + end));
}

// Excel saves a plain CSV in the system's code page.
const CODE_PAGES = [
  "windows-1252",
  "windows-1251",
  "windows-1250",
  "windows-1254",
  "windows-1253",
  "ibm866",
  "shift_jis",
];

/** What some bytes that are not UTF-8 may mean. */
export function inCodePages(bytes: Uint8Array): string[] {
  return CODE_PAGES.flatMap((codePage) => decoderFor(codePage)?.decode(bytes) ?? []);
}

/** As `errorCellIn`, for bytes that are not UTF-8. */
export function errorCellInCodePage(bytes: Uint8Array): string | undefined {
  // In the wrong code page, a name is in capitals only by chance.
  return inCodePages(bytes)
    .map((text) => errorCellIn(text.split(/[,;\t]/)[0]))
    .find(Boolean);
}

const decoders = new Map<string, TextDecoder | undefined>();

function decoderFor(codePage: string): TextDecoder | undefined {
  try {
    if (!decoders.has(codePage)) decoders.set(codePage, new TextDecoder(codePage));
  } catch {
    // A runtime may be built without it.
    decoders.set(codePage, undefined);
  }
  return decoders.get(codePage);
}
