# Takes the damaged sentences out of a log:
# marine-router run routes/clean-log.yaml < noisy.log > clean.log
endpoints:
  pipe: { type: stdio, echo: true, tags: keep }

routes:
  clean:
    from: pipe
    steps:
      - checksum: verify
    to: pipe

tests:
  a wrong sum costs its sentence alone:
    send:
      0s:
        pipe: |
          $HEHDT,81.0,T*10
          $SDDPT,12.5,0.3*62
    expect:
      pipe: $SDDPT,12.5,0.3*62
