// Writes one made-up table in the layouts, languages and spellings that people keep theirs in.
import { normal, randomIndex, seeded } from "../../src/numeric/random";
import { range } from "./cases";

const DAY = 86_400_000;
const pad = (number) => String(number).padStart(2, "0");
const partsOf = (date) => [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
const monthName = (date, locale, month = "short") => date.toLocaleString(locale, { month, timeZone: "UTC" });
const serial = (date) => date.getTime() / DAY + 25_569;
const spelt = (write) => (date) => write(...partsOf(date));

const LANGUAGES = [
  {
    locale: "en",
    date: "Date",
    key: "Ticker",
    year: "Year",
    month: "Month",
    mean: "Average",
    bars: ["Open", "High", "Low", "Close", "Volume"],
  },
  {
    locale: "de",
    date: "Datum",
    key: "Wertpapier",
    year: "Jahr",
    month: "Monat",
    mean: "Mittelwert",
    bars: ["Erster", "Hoch", "Tief", "Schlusskurs", "Volumen"],
    comma: true,
  },
  {
    locale: "fr",
    date: "Date",
    key: "Valeur",
    year: "Année",
    month: "Mois",
    mean: "Moyenne",
    bars: ["Ouverture", "Plus haut", "Plus bas", "Clôture", "Volume"],
    comma: true,
  },
  {
    locale: "es",
    date: "Fecha",
    key: "Activo",
    year: "Año",
    month: "Mes",
    mean: "Promedio",
    bars: ["Apertura", "Máximo", "Mínimo", "Cierre", "Vol."],
    comma: true,
  },
  {
    locale: "pl",
    date: "Data",
    key: "Spółka",
    year: "Rok",
    month: "Miesiąc",
    mean: "Average",
    bars: ["Otwarcie", "Najwyższy", "Najniższy", "Zamknięcie", "Wolumen"],
    comma: true,
  },
  // The reader knows none of these words, and has only the numbers to go by.
  {
    locale: "hu",
    date: "Nap",
    key: "Papír",
    year: "Esztendő",
    month: "Hó",
    mean: "Average",
    bars: ["Nyitó", "Legnagyobb", "Legkisebb", "Záró", "Forgalom"],
    isForeign: true,
  },
];

/** `isDoubtful` spellings may be refused. `options` go with a spelling. */
const SPELLINGS = {
  iso: { write: (date) => date.toISOString().slice(0, 10) },
  stamp: { write: (date) => `${date.toISOString().slice(0, 10)} 00:00:00-05:00` },
  serial: { write: serial },
  serial1904: { write: (date) => serial(date) - 1462, options: "epoch=1904" },
  digits: { write: spelt((y, m, d) => y * 10_000 + m * 100 + d) },
  us: { write: spelt((y, m, d) => `${m}/${d}/${y}`), isDoubtful: true },
  european: { write: spelt((y, m, d) => `${pad(d)}.${pad(m)}.${y}`), isDoubtful: true },
  yearFirst: { write: spelt((y, m, d) => `${pad(y % 100)}/${pad(m)}/${pad(d)}`), isDoubtful: true },
  chinese: { write: spelt((y, m, d) => `${y}年${m}月${d}日`) },
  korean: { write: (date) => date.toLocaleDateString("ko", { timeZone: "UTC" }) },
  unix: { write: (date) => date.getTime() / 1000, needsHeading: true },
  unixMilliseconds: { write: (date) => date.getTime(), needsHeading: true },
  words: { write: (date, locale) => date.toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" }) },
  era: { write: spelt((y, m, d) => `令和${y - 2018}年${m}月${d}日`), isUnreadable: true },
};

const MONTHLY_SPELLINGS = {
  yearMonth: { write: spelt((y, m) => y * 100 + m) },
  monthName: { write: (date, locale) => `${monthName(date, locale)} ${pad(date.getUTCFullYear() % 100)}` },
  mangled: { write: (date) => `${pad(date.getUTCFullYear() % 100)}-${monthName(date, "en")}` },
  shiller: { write: spelt((y, m) => Number(`${y}.${pad(m)}`)) },
  dotted: { write: spelt((y, m) => `${pad(m)}.${y}`) },
  parts: { write: spelt((y, m) => [y, m]) },
};

function datesOf(random, isMonthly, count) {
  const [year, month] = [2019 + randomIndex(random, 5), randomIndex(random, 12)];
  if (isMonthly) return range(count).map((t) => new Date(Date.UTC(year, month + t + 1, 0)));
  const first = Date.UTC(year, month, 1 + randomIndex(random, 28));
  const days = range(2 * count + 4).map((t) => new Date(first + t * DAY));
  return days.filter((date) => date.getUTCDay() % 6 > 0).slice(0, count);
}

/** Each security's open, high, low, close and volume. The open is near the close before it. */
function barsOf(random, count) {
  const cents = (price) => Math.round(100 * price) / 100;
  let close = cents(30 + 200 * random());
  return range(count).map(() => {
    const open = cents(close * (1 + 0.002 * normal(random)));
    close = cents(open * (1 + 0.02 * normal(random)));
    const [high, low] = [
      Math.max(open, close) * (1.001 + 0.01 * random()),
      Math.min(open, close) * (0.999 - 0.01 * random()),
    ];
    return [open, cents(high), cents(low), close, 100_000 + randomIndex(random, 5e6)];
  });
}

/** A cell of a sheet that the reader must use, so that spoiling it must be noticed. */
class Used {
  constructor(value, isDate = false) {
    Object.assign(this, { value, isDate });
  }
}

/** Each gives the rows of the header, then those of the data. */
const LAYOUTS = {
  wide: ({ names, rows, date, value, heading }) => [
    [[...heading, ...names]],
    rows.map((t) => [...date(t), ...names.map((_, i) => value(t, i))]),
  ],
  twoRowHeader: ({ names, rows, date, value, heading }) => [
    [
      [...heading.map(() => null), ...names],
      [...heading, ...names.map(() => "PX_LAST")],
    ],
    rows.map((t) => [...date(t), ...names.map((_, i) => value(t, i))]),
  ],
  datastream: ({ names, rows, date, value, heading }) => [
    [
      ["Name", ...names.map((name) => `${name} CORP`)],
      ["Code", ...names],
      ["CURRENCY", ...names.map(() => "U$")],
    ].map(([label, ...rest]) => [label, ...heading.slice(1).map(() => null), ...rest]),
    rows.map((t) => [...date(t), ...names.map((_, i) => value(t, i))]),
  ],
  longByDate: ({ names, rows, date, value, heading, language }) => [
    [[...heading, language.key, "Value"]],
    rows.flatMap((t) => names.map((name, i) => [...date(t), new Used(name), value(t, i)])),
  ],
  longByAsset: ({ names, rows, date, value, heading, language }) => [
    [[language.key, ...heading, "Value"]],
    names.flatMap((name, i) => rows.map((t) => [new Used(name), ...date(t), value(t, i)])),
  ],
  longHistory: ({ names, rows, date, bar, heading, language }) => [
    [[...heading, language.key, ...language.bars]],
    names.flatMap((name, i) => rows.map((t) => [...date(t), new Used(name), ...range(5).map((k) => bar(t, i, k))])),
  ],
  historiesByField: ({ names, rows, date, bar, heading, language }) => {
    const blanks = heading.slice(1).map(() => null);
    return [
      [
        ["Price", ...blanks, ...language.bars.flatMap((field) => names.map(() => field))],
        ["Ticker", ...blanks, ...language.bars.flatMap(() => names)],
        [...heading, ...language.bars.flatMap(() => names.map(() => null))],
      ],
      rows.map((t) => [...date(t), ...range(5).flatMap((k) => names.map((_, i) => bar(t, i, k)))]),
    ];
  },
  historiesUnderMergedNames: ({ names, rows, date, bar, heading, language }) => [
    [
      [...heading.map(() => null), ...names.flatMap((name) => [name, null, null, null, null])],
      [...heading, ...names.flatMap(() => language.bars)],
    ],
    rows.map((t) => [...date(t), ...names.flatMap((_, i) => range(5).map((k) => bar(t, i, k)))]),
  ],
  datesPerSecurity: ({ names, rows, date, value, heading }) => [
    [
      names.flatMap((name) => [name, ...heading.map(() => null), null]),
      names.flatMap(() => [...heading, "PX_LAST", null]),
    ],
    rows.map((t, k) =>
      names.flatMap((_, i) => [...date(i % 2 ? rows.at(-1 - k) : t), value(i % 2 ? rows.at(-1 - k) : t, i), null]),
    ),
  ],
  rows: ({ names, rows, date, value }) => [
    [["Name", "Ticker", "Fee", ...rows.map((t) => date(t)[0])]],
    names.map((name, i) => [`${name} Fund`, name, 0.0045 + i / 1000, ...rows.map((t) => value(t, i))]),
  ],
  calendar({ dates, value, language, rows }) {
    const years = [...new Set(rows.map((t) => dates[t].getUTCFullYear()))];
    const at = (year, month) =>
      dates.findIndex((date) => date.getUTCFullYear() === year && date.getUTCMonth() === month);
    return [
      [
        [
          language.year,
          ...range(12).map((month) => monthName(new Date(Date.UTC(2020, month)), language.locale)),
          "YTD",
        ],
      ],
      years.map((year) => [
        new Used(year, true),
        ...range(12).map((month) => (at(year, month) < 0 ? null : value(at(year, month), 0))),
        0.123,
      ]),
    ];
  },
};

/**
 * A sheet, the options that it needs, the clean table's names and returns, and the cells that the reader must use.
 * An ordinary sheet must be read; any other may be refused.
 */
export function randomSheet(seed) {
  const random = seeded(seed);
  const oneOf = (items) => items[randomIndex(random, items.length)];
  const chance = (share) => random() < share;
  const layout = oneOf(Object.keys(LAYOUTS));
  const language = oneOf(LANGUAGES);
  const isMonthly = layout === "calendar" || chance(0.5);
  const hasBars = /istor/.test(layout);
  const arePrices = hasBars || chance(0.5);
  const spellings = Object.entries({ ...SPELLINGS, ...(isMonthly && MONTHLY_SPELLINGS) }).filter(
    ([name]) => name !== "parts" || !/rows|datesPerSecurity|datastream/.test(layout),
  );
  const [spellingName, spelling] = layout === "calendar" ? ["calendar", SPELLINGS.iso] : oneOf(spellings);
  const dates = datesOf(random, isMonthly, oneOf([8, 14, 40]));
  const names = ["QRA", "ZUB", "MOX", "VEL"].slice(0, layout === "calendar" ? 1 : 2 + randomIndex(random, 3));
  const bars = names.map(() => barsOf(random, dates.length));
  const returns = dates.map(() => names.map(() => (Math.round(400 * normal(random)) || 7) / 10_000));
  const units = arePrices ? "prices" : oneOf(["decimal", "percent", "sign"]);
  const isTyped = chance(0.5);
  const typed = (number) => (isTyped && language.comma ? String(number).replace(".", ",") : number);
  const inPercent = (t, i) => Number((100 * returns[t][i]).toFixed(2));
  const write = {
    prices: (t, i) => typed(bars[i][t][3]),
    decimal: (t, i) => typed(returns[t][i]),
    percent: (t, i) => typed(inPercent(t, i)),
    sign: (t, i) => `${typed(inPercent(t, i))}%`,
  };

  const isNewestFirst = chance(0.4);
  const [header, body] = LAYOUTS[layout]({
    names,
    dates,
    language,
    rows: isNewestFirst ? range(dates.length).reverse() : range(dates.length),
    heading: spellingName === "parts" ? [language.year, language.month] : [language.date],
    date: (t) => [spelling.write(dates[t], language.locale)].flat().map((cell) => new Used(cell, true)),
    value: (t, i) => new Used(write[units](t, i)),
    bar: (t, i, k) => (k === 3 ? new Used(typed(bars[i][t][k])) : typed(bars[i][t][k])),
  });
  const width = header[0].length;
  const isPlain = /wide|Header|datastream/.test(layout);
  const figures = (label) => range(width).map((c) => (c === 0 ? label : c >= width - names.length ? 0.0123 * c : null));
  const extras = {
    title: chance(0.3) && [["Made-up figures, for a test"], []],
    units: isPlain &&
      chance(0.3) && [
        range(width).map((c) => (c >= width - names.length ? (arePrices ? "USD mn" : "per period") : null)),
      ],
    averages:
      isPlain &&
      chance(0.3) &&
      oneOf([[figures(language.mean)], [[], ["By span of years"], figures("2010-2019"), figures("Last three")]]),
    source: chance(0.3) && [[], ["Source: our own records"]],
  };
  const lines = [extras.title, header, extras.units, body, extras.averages, extras.source].flatMap(
    (part) => part || [],
  );
  const blank = chance(0.4) ? 0 : null;
  const tail = range(oneOf([0, 0, 3])).map(() => []);
  const grid = [...lines, ...tail].map((line) =>
    range(width).map((c) => (line[c] instanceof Used ? line[c].value : (line[c] ?? blank))),
  );
  const used = lines.flatMap((line, row) =>
    line.flatMap((cell, column) => (cell instanceof Used ? [{ row, column, isDate: cell.isDate }] : [])),
  );

  const hasDateHeading = !language.isForeign && !/rows|datastream/.test(layout);
  return {
    about: JSON.stringify({
      seed,
      layout,
      language: language.locale,
      spelling: spellingName,
      units,
      isMonthly,
      isNewestFirst,
      blank,
    }),
    grid,
    used,
    options: [{ prices: "input=prices", percent: "units=percent" }[units], spelling.options].filter(Boolean).join("; "),
    names: layout === "calendar" ? ["Asset 1"] : names,
    returns: arePrices ? range(dates.length - 1).map((t) => bars.map((own) => own[t + 1][3] / own[t][3] - 1)) : returns,
    isUnreadable: spelling.isUnreadable,
    isOrdinary:
      !spelling.isDoubtful &&
      !spelling.isUnreadable &&
      !(language.isForeign && (hasBars || spellingName === "parts")) &&
      (hasDateHeading || !spelling.needsHeading),
  };
}
