import { parseCsv } from "../../src/files/csv";

const column = (text, c) => parseCsv(text, "data.csv").map((row) => row[c]);

test.each([
  ["07.2021", "10.2021"],
  ["1871.01", "1871.1"],
  ["2020.09", "2020.10"],
])("the months %s and %s are no sign of a decimal point", (first, second) => {
  expect(column(`Month;A;B\n${first};1.234;0,5\n${second};1,125;0,25`, 1)).toEqual(["A", 1234, 1.125]);
  expect(column(`A;B;Month\n1.234;0,5;${first}\n1,125;0,25;${second}`, 0)).toEqual(["A", 1234, 1.125]);
  expect(column(`Month;A\n${first};1,234\n${second};1,125`, 1)).toEqual(["A", "1,234", "1,125"]);
});

test("a price that looks like a month still shows a decimal point when nothing says otherwise", () => {
  expect(column('Day,A\n1,"1,870"\n2,1871.01', 1)).toEqual(["A", 1870, 1871.01]);
});

test("a name that is wrapped over two lines is read as one", () => {
  expect(column('"World\r\nEquity",B\n1,2', 0)).toEqual(["World Equity", 1]);
});
