import { withOptions } from "../../taskpane/workbook/formula-edit";

const mended = (formula) => withOptions(formula, "SD.OPTIMIZE", 3, { units: "percent" });

test.each([
  ['=SD.OPTIMIZE(A1:B4,"equal")', '=SD.OPTIMIZE(A1:B4,"equal",,"units=percent")'],
  ['=SD.OPTIMIZE(A1:B4,"a,)","SSD","max=0.5")', '=SD.OPTIMIZE(A1:B4,"a,)","SSD","max=0.5; units=percent")'],
  ['=SD.OPTIMIZE(A1:B4,C1,,"units=decimal",D1)', '=SD.OPTIMIZE(A1:B4,C1,,"units=percent",D1)'],
  ["=ROUND(SD.OPTIMIZE(T[[A]:[B]],'a,b'!A1:A3),2)", `=ROUND(SD.OPTIMIZE(T[[A]:[B]],'a,b'!A1:A3,,"units=percent"),2)`],
])("a remedy is written into %s", (formula, expected) => expect(mended(formula)).toBe(expected));

test.each([
  '=SD.OPTIMIZE(A1:B4,"equal",,F1)',
  '=SD.OPTIMIZE(A1,"equal",,"max="&F1)',
  "=SD.OPTIMIZE(A1)+SD.OPTIMIZE(A2)",
])("%s is left alone", (formula) => expect(mended(formula)).toBeNull());
