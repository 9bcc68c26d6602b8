# Needs waitstate among the devDependencies in package.json.
name: waitstate
on: [push, pull_request]
jobs:
  scenarios:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - run: npx waitstate run --format junit:reports/scenarios.xml
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: dumps-and-reports
          path: |
            dumps
            reports
