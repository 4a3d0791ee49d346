import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import webpack from "webpack";

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 "Segoe UI", system-ui, sans-serif }
body { background: Canvas; color: CanvasText; max-width: 54rem; margin: 0 auto; padding: 1rem }
img { max-width: 100% }
pre, table { display: block; overflow-x: auto }
pre { padding: 0.75rem; background: #8882; border-radius: 4px }
code { font-size: 0.9em }
table { border-collapse: collapse }
th, td { padding: 0.3rem 0.6rem; border-bottom: 1px solid #8885; text-align: left; vertical-align: top }`;

/** A heading's anchor as GitHub makes it, so that one link serves the repository and the build. */
export function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");
}

export function manualPages(root = ".") {
  return [
    "README.md",
    ...readdirSync(join(root, "docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ];
}

const toHtmlPath = (path) => path.replace("README.md", "manual.md").replace(/\.md(?=#|$)/, ".html");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link" && !URL.canParse(token.href)) token.href = toHtmlPath(token.href);
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function render(path, text) {
  const top = path.includes("/") ? "../" : "";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(text)[1]}</title>
<link rel="icon" href="${top}assets/icon-32.png">
<style>${STYLE}</style>
<nav><a href="${top}manual.html">Manual</a> · <a href="${top}docs/formulas.html">Formulas</a> · <a href="${top}index.html">Playground</a> · <a href="${top}docs/support.html">Support</a> · <a href="${top}docs/privacy.html">Privacy</a> · <a href="${top}third-party-licences.txt">Licences</a></nav>
<main>${markdown.parse(text).replace(/<(pre|table)>/g, '<$1 tabindex="0">')}</main>
</html>
`;
}

/** A webpack plugin that puts the README and docs/ in the build, where the functions' help links lead. */
export function manual(compiler) {
  compiler.hooks.thisCompilation.tap("manual", (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: "manual", stage: webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL },
      () => {
        for (const path of manualPages(compiler.context)) {
          const html = render(path, readFileSync(join(compiler.context, path), "utf8"));
          compilation.emitAsset(toHtmlPath(path), new webpack.sources.RawSource(html));
        }
      },
    );
  });
}
