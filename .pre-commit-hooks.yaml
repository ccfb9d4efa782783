# Both are given all Markdown, and --filter keeps the READMEs and what the config's `files` names.
- id: readme-fix
  name: readme-fix
  description: Repair broken READMEs.
  entry: readme-fix --write --filter
  language: node
  files: (?i)\.(md|markdown|mdown|mdwn|mkd|mkdn)$
  require_serial: true
- id: readme-fix-check
  name: readme-fix (check)
  description: Fail if a README needs a repair.
  entry: readme-fix --check --diff --filter
  language: node
  files: (?i)\.(md|markdown|mdown|mdwn|mkd|mkdn)$
  require_serial: true
