# marine-router run routes/clean-log.yaml < noisy.log > clean.log
endpoints:
  pipe: { type: stdio, echo: true, tags: keep }

routes:
  clean:
    from: pipe
    steps:
      - checksum: verify
    to: pipe
