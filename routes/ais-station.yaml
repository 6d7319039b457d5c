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

tests:
  a report that both receivers hear goes out once:
    send:
      0s:
        mast: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
      100ms:
        hill: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
    expect:
      plotter: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
      first: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
      second: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
