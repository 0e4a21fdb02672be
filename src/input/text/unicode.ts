// Patterns that need Unicode's tables. V8 would look those up for a literal while it parses, which adds a millisecond to every start.
function lazily(source: string, flags = "u"): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}

export const letters = lazily(String.raw`\p{L}`, "gu");
export const numerals = lazily(String.raw`\p{N}`, "gu");
/** Characters with no shape, and the spaces that stand only between thousands. */
export const unseen = lazily(
  String.raw`[\p{DI}\x7f-\x9f\u2000\u2001\u2004-\u200a\u2028\u2029\u202f\u205f\u2800\ufff9-\ufffb]+`,
  "gu",
);
export const wordStart = lazily(String.raw`^[\p{L}\ufffd]`);
export const rowWithComment = lazily(String.raw`^([^\p{L}#]+) #.*`);
/** In a plan, this or a row of units may stand under the names. */
export const underline = lazily(String.raw`^([^\p{L}\d([]|[([][^()[\]]*[)\]])*$`);
/** A # and one word, which fill a cell. */
export const hashWord = lazily(
  String.raw`^#[\p{L}¡¿\ufffd][^\s,;"#]*?(\s?[!?])?(?="?\s*($|[,;#"]|(?<=[\s!?])[-+]?\d))`,
);
export const capitalOrMark = lazily(String.raw`[\p{Lu}/!?]`);
/** In Shift JIS, the second byte of a character may be a small letter. */
export const smallLetter = lazily(String.raw`(?<!\ufffd)\p{Ll}`);
