name: Trackzero test
description: Runs floppy scenarios on a matrix of machines and drives, and keeps the reports.

inputs:
  scenarios:
    description: Scenario files or directories, one on each line.
    required: true
  machine:
    description: Built-in machines, machine files or directories of them, one on each line.
    required: true
  vary:
    description: Values of --vary, one on each line, such as drive.0=all.
    default: ""
  arguments:
    description: Further arguments of 'trackzero test', one on each line.
    default: ""
  version:
    description: The release tag to download. The default is the tag that 'uses' names.
    default: ""
  artifact-name:
    description: The name of the uploaded reports, which must be unique in a workflow run.
    default: trackzero-output

runs:
  using: composite
  steps:
    - uses: actions/setup-java@v4
      with:
        distribution: temurin
        java-version: 25
    - shell: bash
      env:
        # These two contexts are valid only in 'env' when a composite action reads them.
        REPOSITORY: ${{ github.action_repository }}
        VERSION: ${{ inputs.version || github.action_ref }}
        GH_TOKEN: ${{ github.token }}
        SCENARIOS: ${{ inputs.scenarios }}
        MACHINE: ${{ inputs.machine }}
        VARY: ${{ inputs.vary }}
        EXTRA_ARGUMENTS: ${{ inputs.arguments }}
      run: bash "$GITHUB_ACTION_PATH/.github/run-action"
    - if: ${{ !cancelled() }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact-name }}
        path: trackzero-output
        include-hidden-files: true
        if-no-files-found: ignore
