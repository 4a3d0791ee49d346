/** Office.js comes from the first, and loads its Ajax library from the second on some hosts. */
const MICROSOFT_SCRIPTS = "https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com";

/** Nothing may be loaded from, or sent to, anywhere but the page's own origin and Microsoft's script hosts. */
export function contentSecurityPolicy({ loadsOffice }) {
  return [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval'${loadsOffice ? ` ${MICROSOFT_SCRIPTS}` : ""}`,
    "worker-src 'self'",
    "connect-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
