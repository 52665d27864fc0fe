version: "2"

run:
  tests: true

linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - forbidigo
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    forbidigo:
      forbid:
        - pattern: ^context\.With(Cancel|Timeout|Deadline)
          msg: derive it with internal/yield, or a long loop will stall the browser edition
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      # The errors of Close, Flush and fmt.Fprint may go unchecked.
      - std-error-handling
    rules:
      - linters: [forbidigo]
        path: _test\.go$|^(cmd|server|internal/yield)/

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
