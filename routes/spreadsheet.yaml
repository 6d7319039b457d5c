# A table with a row every ten seconds; see plugins/Csv/README.md.
endpoints:
  instruments: { type: udp, listen: 10110 }
  table:       { type: file, path: logs/underway.csv, protocol: csv }

routes:
  underway:
    from: instruments
    steps:
      - csv:
          every: 10s
          columns:
            - { value: navigation.headingTrue, name: Heading, unit: deg }
            - { value: DPT.depth, name: Depth, unit: m }
    to: table

tests:
  a depth that has gone stale leaves its cell empty:
    send:
      1s:
        instruments: $KIDPT,4674.70,8.62,12000.0*79
      9s:
        instruments: $HEHDT,218.53,T*12
      19s:
        instruments: $INHDT,218.26,T*1A
      20500ms:
        instruments: $INHDT,218.26,T*1A
    expect:
      table: |
        time (UTC),Heading (deg),Depth (m)
        2025-01-01 12:00:10.000,218.53,4674.7
        2025-01-01 12:00:20.000,218.26,
