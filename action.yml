name: Aliascope
description: Finds the bugs that come from shared objects in Ruby code, without running it.
branding:
  icon: share-2
  color: red

inputs:
  paths:
    description: The files and folders to check, one a line.
    default: .
  since:
    description: Report only what the changes since this commit brought. The checkout must hold it.
    default: ""
  fail-on:
    description: The lowest severity that fails the step (error, warning, information or hint).
    default: warning
  sarif-file:
    description: Write SARIF to this file, in place of annotations.
    default: ""

runs:
  using: composite
  steps:
    - name: Build Aliascope
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm run --silent build

    # The inputs pass through the environment, so that the shell never reads one as code.
    - name: Check
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        SINCE: ${{ inputs.since }}
        FAIL_ON: ${{ inputs.fail-on }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        command=(node "$GITHUB_ACTION_PATH/dist/cli.js" check --fail-on "$FAIL_ON")
        if [ -n "$SINCE" ]; then command+=(--since "$SINCE"); fi
        paths=()
        while IFS= read -r path; do
          if [ -n "$path" ]; then paths+=("$path"); fi
        done <<<"$PATHS"
        if [ -n "$SARIF_FILE" ]; then
          "${command[@]}" --format sarif -- "${paths[@]}" >"$SARIF_FILE"
        else
          "${command[@]}" --format github -- "${paths[@]}"
        fi
