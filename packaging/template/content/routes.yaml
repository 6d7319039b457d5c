endpoints:
  terminal: { type: stdio, echo: true }

routes:
  depth:
    from: terminal
    steps:
      - min-depth: 1.5
    to: terminal
