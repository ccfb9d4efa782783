- id: readme-fix
  name: readme-fix
  description: Repair the structure of READMEs.
  entry: readme-fix --write
  language: node
  files: (?i)(^|/)readme([._-][^/]+)?\.(md|markdown)$
  require_serial: true
- id: readme-fix-check
  name: readme-fix (check)
  description: Fail if a README needs a repair.
  entry: readme-fix --check --diff
  language: node
  files: (?i)(^|/)readme([._-][^/]+)?\.(md|markdown)$
  require_serial: true
