# Two AIS receivers to a plotter and two aggregators; see docs/how-to/ais-station.md.
endpoints:
  mast:    { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  hill:    { type: udp, listen: 10111 }
  plotter: { type: tcp-server, port: 10110 }
  first:   { type: udp, host: first.example.org, port: 5321 }
  second:  { type: tcp-client, host: second.example.org, port: 4001 }

routes:
  merged:
    from: [mast, hill]
    steps:
      - checksum: require
      - dedupe: 2s
    to: plotter
  shared:
    from: merged
    steps:
      - filter: [VDM, VDO]
      - vdo-to-vdm
      - ais-thin: 30s
    to: [first, second]

http: { port: 9110 }
