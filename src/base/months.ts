// The names of months and weekdays. Those of other languages than English come from Intl, when the first is needed.

export const MONTHS = "january february march april may june july august september october november december".split(
  " "
);

const LANGUAGES = "de de-AT fr es pt it nl ca ro sv da nb fi pl cs sk sl hr hu et lv lt ru uk bg el tr id".split(" ");

const plain = (word: string): string =>
  word
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();

/** For each language, its words with their positions in `dates`. */
function wordsFor(part: "month" | "weekday", dates: readonly number[]): Map<string, number>[] {
  return Intl.DateTimeFormat.supportedLocalesOf(LANGUAGES).map((language) => {
    // In many languages, a month's name has another ending after a day than it has alone.
    const formats = ["long", "short"].flatMap((length) =>
      [undefined, "numeric" as const].map(
        (day) => new Intl.DateTimeFormat(language, {[part]: length, day, timeZone: "UTC"})
      )
    );
    const wordOf = (format: Intl.DateTimeFormat, date: number): string =>
      plain(format.formatToParts(date).find(({type}) => type === part)!.value);
    return new Map(formats.flatMap((format) => dates.map((date, i) => [wordOf(format, date), i] as const)));
  });
}

let months: Map<string, number>[] | undefined;
let weekdays: Map<string, number>[] | undefined;

/**
 * The month that a word names, from 1, or else 0. Where languages disagree, as Polish and Croatian do on "listopada", the
 * other words of the column must settle it, or the answer is NaN.
 */
export function monthNamed(word: string, otherWords: () => readonly string[] = () => []): number {
  const english = MONTHS.findIndex((name) => word.length > 2 && name.startsWith(word.toLowerCase()));
  if (english >= 0) return english + 1;
  months ??= wordsFor(
    "month",
    MONTHS.map((_, month) => Date.UTC(2001, month))
  );
  const key = plain(word);
  const meaningsIn = (languages: Map<string, number>[]): number[] => [
    ...new Set(languages.flatMap((words) => words.get(key) ?? []))
  ];
  let meanings = meaningsIn(months);
  if (meanings.length > 1)
    meanings = meaningsIn(months.filter((words) => otherWords().every((other) => words.has(plain(other)))));
  return meanings.length === 1 ? meanings[0] + 1 : meanings.length > 1 || meaningsIn(months).length > 1 ? NaN : 0;
}

export function isWeekday(word: string): boolean {
  if (/^(mon|tue|wed|thu|fri|sat|sun)/i.test(word)) return true;
  weekdays ??= wordsFor(
    "weekday",
    [1, 2, 3, 4, 5, 6, 7].map((day) => Date.UTC(2001, 0, day))
  );
  return weekdays.some((words) => words.has(plain(word)));
}
