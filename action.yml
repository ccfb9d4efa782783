name: readme-fix
description: Finds what breaks a README's page, annotates the pull request and writes a job summary.
branding:
  icon: book-open
  color: green
inputs:
  args:
    description: Paths and flags for readme-fix, parted by white space, such as `--all docs`.
    default: ''
  allow-config-code:
    description: Whether a JavaScript config may run. In a stranger's pull request, it is their code.
    default: 'false'
runs:
  using: composite
  steps:
    - name: Build readme-fix
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm ci --include=dev --no-audit --no-fund
    - name: Check
      shell: bash
      # Inputs come in as variables, so that the shell never reads them as code.
      env:
        ARGS: ${{ inputs.args }}
        ALLOW_CONFIG_CODE: ${{ inputs.allow-config-code }}
      run: |
        read -r -d '' -a args <<< "$ARGS" || true
        [ "$ALLOW_CONFIG_CODE" = true ] || args+=(--data-config-only)
        check() { node "$GITHUB_ACTION_PATH/dist/cli.cjs" --check "${args[@]}" --format "$1"; }
        check markdown >> "$GITHUB_STEP_SUMMARY" 2> /dev/null || true
        check github
