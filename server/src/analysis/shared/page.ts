import type { Snapshot } from './views';

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export interface PageParts {
  readonly script: string;
  readonly style: string;
  /** The base-64 SHA-256 of some text. */
  hash(text: string): string;
}

/** The preview as one file. Its content policy allows this script and this style, and no request of any kind. */
export function standalonePage(snapshot: Snapshot, { script, style, hash }: PageParts): string {
  const data = JSON.stringify(snapshot).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${hash(script)}'; style-src 'sha256-${hash(style)}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(snapshot.title)}</title>
<style>${style}</style>
</head>
<body class="standalone">
<noscript>This page holds all of its figures, and needs JavaScript to draw them.</noscript>
<div id="root"></div>
<script type="application/json" id="snapshot">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
