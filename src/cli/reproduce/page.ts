import { escapeMarkup as text } from "../../charts/parts/text.ts";
import { chartFile, type Entry, type Exhibit, type Finding, type Table } from "./exhibit.ts";
import printed from "./printed.json" with { type: "json" };

/** px. Each chart is drawn at both widths, and the screen picks one, so that its text is never scaled far down. */
const WIDTHS = { wide: 560, narrow: 340 };

const STYLE = `
body { margin: 0 auto; padding: 1rem; max-width: 1140px; font: 16px/1.5 Helvetica, Arial, sans-serif; color: #1c2128; background: #fff }
h1 { font-size: 1.7rem; line-height: 1.2 }
h2 { font-size: 1.2rem; margin: 2.5rem 0 0; padding-top: 1rem; border-top: 1px solid #d5dae0 }
p, li { max-width: 50rem }
.charts { display: flex; flex-wrap: wrap; gap: 1rem }
figure { margin: 0; max-width: 100%; break-inside: avoid }
figure svg { display: block; max-width: 100%; height: auto }
.narrow { display: none }
@media (max-width: 500px) { .narrow { display: block } .wide { display: none } }
.table { overflow-x: auto }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums }
th, td { padding: 0.25rem 0.6rem; text-align: right; vertical-align: top; white-space: nowrap }
thead th { border-bottom: 2px solid #1c2128 }
tbody th { font-weight: normal }
tbody tr:nth-child(3n) { border-bottom: 1px solid #d5dae0 }
#findings tr { border-bottom: 1px solid #d5dae0 }
#findings :is(th, td) { text-align: left; white-space: normal }
#tableV th:first-child { text-align: left }
mark { background: #ffe2a8; font-weight: bold; padding: 0 0.25rem; margin: 0 -0.25rem }
.files { font-size: 0.85rem }
`;

export interface Report {
  readonly summary: readonly string[];
  readonly findings: readonly Finding[];
  readonly exhibits: readonly Exhibit[];
  readonly warnings: readonly string[];
}

/** One HTML page that needs no other file. */
export function reportPage({ summary, findings, exhibits, warnings }: Report): string {
  const verdicts = findings.map(({ figure, claim, found, holds }) => [
    String(figure),
    claim,
    found,
    holds ? "holds" : { marked: "differs" },
  ]);
  const items = [...summary, ...warnings.map((warning) => `Warning: ${warning}`)];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The paper's results, computed by coharvest</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>The paper's results, computed by coharvest</h1>
<p>The paper is <cite>${text(printed.title)}</cite>, by ${text(printed.authors)}. Values labelled “paper” are theirs, as
printed. All else was computed when this page was made.</p>
<ul>${items.map((item) => `<li>${text(item)}</li>`).join("\n")}</ul>
<p>Users U1 and U2 send to a destination D. In S1 and S2, U1 relays for U2; in S1 and S3, each harvests the other's
signal. U1 goes first in order A, and U2 in order B. ρ is the share of U2's signal that U1 harvests while relaying.</p>
<section id="findings">
<h2>What the paper finds</h2>
${tableOf([["Fig.", "Paper", "Here", "Verdict"], ...verdicts])}
</section>
${exhibits.map(sectionOf).join("\n")}
</main>
</body>
</html>
`;
}

function sectionOf(exhibit: Exhibit): string {
  const { name, heading, charts = [], table } = exhibit;
  const figures = charts.map((draw) => {
    const sizes = Object.entries(WIDTHS).map(([size, width]) => `<div class="${size}">${draw({ width })}</div>`);
    return `<figure>${sizes.join("")}</figure>`;
  });
  const files = [...charts.map((_, part) => chartFile(exhibit, part)), `${name}.csv`];
  return `<section id="${name}">
<h2>${text(heading)}</h2>
<p>${text(exhibit.text)}</p>
${table ? tableOf(table) : `<div class="charts">${figures.join("\n")}</div>`}
<p class="files">Written beside this page: ${files.join(", ")}</p>
</section>`;
}

function tableOf([header, ...rows]: Table): string {
  const show = (entry: Entry): string =>
    typeof entry === "string" ? text(entry) : `<mark>${text(entry.marked)}</mark>`;
  const head = header.map((entry) => `<th scope="col">${show(entry)}</th>`).join("");
  const body = rows.map(([first, ...rest]) => {
    return `<tr><th scope="row">${show(first)}</th>${rest.map((entry) => `<td>${show(entry)}</td>`).join("")}</tr>`;
  });
  return `<div class="table" tabindex="0"><table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body.join("\n")}\n</tbody></table></div>`;
}
