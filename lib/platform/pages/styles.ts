/** The look that every page shares. A page adds rules of its own through `Page.styles`. */
export const BASE_STYLES = `
:root {
  color-scheme: light dark;
  --paper: #f7f3ec; --surface: #fffdf9; --sunken: #efe9de; --line: #e0d8ca; --edge: #857c6e;
  --ink: #211d18; --muted: #645b4f;
  --accent: #1c4a3c; --on-accent: #fffdf9; --gold: #96651a; --focus: #1a5fd0;
  --good: #1b6340; --good-wash: #e2f1e6; --warn: #744800; --warn-wash: #fbecc8; --bad: #a3261c; --bad-wash: #fbe5e0;
  --radius: 14px;
  --display: 'Iowan Old Style', 'Palatino Linotype', Palatino, Charter, Georgia, 'Noto Serif', serif;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #151412; --surface: #201e1b; --sunken: #2c2925; --line: #38342e; --edge: #8d8476;
    --ink: #f3eee5; --muted: #b5ab9c;
    --accent: #9ad6bb; --on-accent: #10231c; --gold: #e2b864; --focus: #8db8ff;
    --good: #93dbaf; --good-wash: #183023; --warn: #f0cb7e; --warn-wash: #372b12; --bad: #ffaba0; --bad-wash: #3e1d19;
  }
}
*, ::before, ::after { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; text-size-adjust: 100%; }
body {
  margin: 0; background: var(--paper); color: var(--ink); overflow-wrap: break-word;
  font: 1rem/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', sans-serif;
}
h1, h2, h3, p, ul, ol, dl, dd, figure { margin: 0; }
h1, h2 { font-family: var(--display); font-weight: 600; line-height: 1.2; }
h1 { font-size: 1.75rem; }
h2 { font-size: 1.25rem; }
h3 { font-size: 1rem; }
a { color: var(--accent); text-underline-offset: 0.2em; }
code { font-family: var(--mono); }
svg { max-width: 100%; }
:focus-visible { outline: 3px solid var(--focus); outline-offset: 2px; }

.narrow, .wide { margin-inline: auto; padding: 1rem; }
.narrow { max-width: 30rem; }
.wide { max-width: 68rem; }
.stack { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); align-content: start; }
.stack.tight { gap: 0.375rem; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 0.75rem; }
.row.apart { justify-content: space-between; }
.columns { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); align-items: start; }
.panel { padding: 1.25rem; background: var(--surface); border: 1px solid var(--line); border-radius: var(--radius); }
.muted { color: var(--muted); }
.small { font-size: 0.875rem; }
.number { font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
.gain { color: var(--good); }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }

.notice, .badge { background: var(--sunken); }
.notice { padding: 0.75rem 1rem; border-radius: 10px; }
.badge { display: inline-block; padding: 0.125rem 0.625rem; border-radius: 1rem; font-size: 0.8125rem; font-weight: 600; }
.good { color: var(--good); background: var(--good-wash); }
.warn { color: var(--warn); background: var(--warn-wash); }
.bad { color: var(--bad); background: var(--bad-wash); }

.list { padding: 0; list-style: none; }
.list > li { padding-block: 0.75rem; border-top: 1px solid var(--line); }
.list > li:first-child { padding-top: 0; border-top: 0; }
.list > li:last-child { padding-bottom: 0; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.625rem 0.5rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
thead th { color: var(--muted); font-size: 0.875rem; }

label, legend { font-weight: 600; }
fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
input, select, textarea, button { font: inherit; }
input, select, textarea {
  width: 100%; min-height: 3rem; padding: 0.5rem 0.75rem;
  color: inherit; background: var(--surface); border: 1px solid var(--edge); border-radius: 10px;
}
[aria-invalid='true'] { border: 2px solid var(--bad); }
.field-problem { color: var(--bad); font-weight: 600; }
.check { display: flex; gap: 0.75rem; font-weight: 400; }
.check input { flex: none; width: 1.5rem; height: 1.5rem; min-height: 0; margin: 0; accent-color: var(--accent); }
button, .button {
  display: inline-flex; align-items: center; justify-content: center; min-height: 3rem; padding: 0.5rem 1.25rem;
  color: var(--on-accent); background: var(--accent); border: 1px solid transparent; border-radius: 10px;
  font-weight: 600; text-decoration: none; cursor: pointer;
}
button:hover, .button:hover { filter: brightness(1.1); }
.quiet { color: var(--accent); background: transparent; border-color: var(--edge); }
.plain { min-height: 2.75rem; padding: 0; color: var(--accent); background: none; border: 0; font-weight: 400; text-decoration: underline; text-underline-offset: 0.2em; }
.danger { color: var(--bad); background: transparent; border-color: var(--bad); }
summary { padding-block: 0.625rem; font-weight: 600; cursor: pointer; }
progress { display: block; width: 100%; height: 0.5rem; overflow: hidden; appearance: none; border: 0; border-radius: 1rem; background: var(--sunken); }
progress::-webkit-progress-bar { background: var(--sunken); }
progress::-webkit-progress-value { background: var(--gold); border-radius: 1rem; }
progress::-moz-progress-bar { background: var(--gold); border-radius: 1rem; }
@media (min-width: 48rem) { .narrow, .wide { padding: 1.5rem; } }
`;
