import { decodeText } from "../../src/files/encoding";

/** An encoder, made by decoding every code of one or two bytes. */
function encoderOf(encoding) {
  const codes = new Map();
  const note = (...bytes) => {
    const text = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    if (!codes.has(text)) codes.set(text, bytes);
  };
  for (let byte = 0; byte < 256; byte++) note(byte);
  if (!encoding.startsWith("windows"))
    for (let first = 0x81; first < 255; first++) for (let second = 0x40; second < 255; second++) note(first, second);
  return (text) => Uint8Array.from([...text].flatMap((character) => codes.get(character)));
}

const NAMES = {
  gb18030: ["稳健债券,成长股票", "股票,债券", "沪深300,中证500", "贵州茅台,招商银行", "A股,黄金ETF", "万科,格力"],
  shift_jis: ["トヨタ,ソニー", "国内株式,外国債券", "株式,債券", "日経平均,TOPIX", "ﾄﾖﾀ,ｿﾆｰ", "みずほ,三菱UFJ"],
  big5: ["台積電,鴻海", "股票,債券", "元大台灣50,中華電", "國泰金,富邦金"],
  "euc-kr": ["삼성전자,현대차", "주식,채권", "코스피,코스닥", "SK하이닉스,LG화학"],
  "windows-1251": ["Газпром,Сбербанк", "акции,облигации", "ЛУКОЙЛ,СБЕР", "Фонд А,Фонд Б", "ВТБ,МТС"],
  "windows-1250": ["Spółka,Złoty", "Śląsk,Żywiec", "Česká spořitelna,ČEZ", "Komerční banka,Škoda"],
  "windows-1252": [
    "Zürich,Société Générale",
    "São Paulo,Itaú",
    "€,£",
    "Price (€),£m",
    "Ørsted,Mærsk,Hermès,Telefónica",
    "Ações,Câmbio",
    "ÖL,GIÙ",
    "SÄÄSTÖ,KESKIMÄÄRÄ",
    "Prix à terme,Été",
    "Fund¹,Gas m³",
    "L’Oréal,Moody’s®",
    "1\u00a0234,5\u00a0678\u00a0€",
    "–,—",
    "Nº 1,¿Qué?",
  ],
};

describe.each(Object.entries(NAMES))("%s", (encoding, headers) => {
  const encode = encoderOf(encoding);

  test.each(headers)("is told from the names %s alone", (names) => {
    const text = `Date,${names}\n2024-01-31,0.01,0.02\n`;
    expect(decodeText(encode(`${text}\x1a`), "data.csv")).toBe(text);
  });

  test("is told from names that come after many numbers", () => {
    const text = `${"0.01,0.02\n".repeat(20_000)}${headers[0]}`;
    expect(decodeText(encode(text), "data.csv")).toBe(text);
  });
});
