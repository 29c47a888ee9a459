/** Stands for the repository that hosts the Action, which has no published address yet. */
export const ACTION_PLACEHOLDER = 'OWNER/flowgraph-gate@main';

export const WORKFLOW_FILE = '.github/workflows/flowgraph-gate.yml';

/** The smallest workflow that gates pull requests. A test keeps the docs' copies equal to it. */
export const WORKFLOW = `name: flowgraph-gate
on:
  pull_request:
    types: [opened, synchronize, reopened, edited, labeled, unlabeled]
  merge_group:
permissions:
  contents: read
  pull-requests: write
jobs:
  contracts:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: ${ACTION_PLACEHOLDER}
`;
