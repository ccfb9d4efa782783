/** The report's own look. The pages in it take theirs from github-markdown-css. */
export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --back: #fff; --muted: #f6f8fa; --line: #d1d9e0; --text: #1f2328; --dim: #59636e;
  --link: #0969da; --good: #1a7f37; --bad: #d1242f; --added: #dafbe1; --removed: #ffebe9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --back: #0d1117; --muted: #151b23; --line: #3d444d; --text: #f0f6fc; --dim: #9198a1;
    --link: #4493f8; --good: #3fb950; --bad: #f85149; --added: #12261e; --removed: #25171c;
  }
}
body {
  margin: 0 auto; padding: 16px 24px; max-width: 1280px; background: var(--back); color: var(--text);
  font: 14px/1.5 -apple-system, "Segoe UI", "Noto Sans", Helvetica, Arial, sans-serif;
}
nav {
  display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28em, 100%), 1fr)); gap: 0 24px;
  max-height: 12em; overflow-y: auto;
}
nav a { display: block; color: var(--link); overflow-wrap: anywhere; }
.file {
  margin: 24px 0; border: 1px solid var(--line); border-radius: 6px;
  content-visibility: auto; contain-intrinsic-size: auto 700px;
}
.file > h2 {
  margin: 0; padding: 8px 16px; font-size: 14px; overflow-wrap: anywhere;
  background: var(--muted); border-bottom: 1px solid var(--line); border-radius: 6px 6px 0 0;
}
.findings { margin: 0; padding: 8px 16px; list-style: none; max-height: 16em; overflow: auto; }
.findings li { overflow-wrap: anywhere; }
.findings small, .findings a { color: var(--dim); }
.source, .entry { margin: 0; padding: 4px 16px; white-space: pre-wrap; font: 12px/1.6 ui-monospace, Menlo, Consolas, monospace; }
.source { margin: 4px 0; background: var(--muted); }
.findings .error b { color: var(--bad); }
.findings .fixable b, .findings .fixed b { color: var(--good); }
.diff {
  margin: 0; max-height: 20em; overflow: auto; border-top: 1px solid var(--line);
  font: 12px/1.6 ui-monospace, Menlo, Consolas, monospace;
}
.diff > * { display: block; padding: 0 16px; text-decoration: none; min-width: fit-content; }
.diff ins { background: var(--added); }
.diff del { background: var(--removed); }
.diff small { background: var(--muted); color: var(--dim); font-size: inherit; }
.pages { display: grid; grid-template-columns: 1fr 1fr; border-top: 1px solid var(--line); }
.pages > figure { margin: 0; min-width: 0; }
.pages > figure + figure { border-left: 1px solid var(--line); }
.pages > figure > figcaption { padding: 4px 16px; background: var(--muted); color: var(--dim); }
.markdown-body { padding: 16px; max-height: 640px; overflow: auto; contain: paint; }
.markdown-body .image {
  padding: 0 6px; border: 1px dashed var(--line); border-radius: 4px; color: var(--dim); font-size: 12px;
}
.more { margin: 0; padding: 8px 16px; border-top: 1px solid var(--line); color: var(--dim); }
@media (max-width: 700px) { .pages { grid-template-columns: 1fr; } }
`;
