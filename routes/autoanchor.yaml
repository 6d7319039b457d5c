# A chain counter's status to the network, and an app's commands back; see docs/equipment/autoanchor.md.
endpoints:
  windlass: { type: serial, device: /dev/ttyUSB0, rules: autoanchor }
  wifi:     { type: tcp-server, port: 10110, allow: [192.168.4.0/24] }

routes:
  status: { from: windlass, to: wifi }
  commands:
    from: wifi
    steps:
      - checksum: require
      - filter: [PAAN]
    to: windlass

tests:
  a command waits for the next status:
    send:
      0s:
        wifi: $PAAN,CLR,0*73
      700ms:
        windlass: $PAAN,STAT,10.1,C,0,13.5,0,0,0*48
    expect:
      windlass: $PAAN,CLR,0*73

  with no status it expires:
    send:
      0s:
        wifi: $PAAN,CLR,0*73
    expect:
      windlass: []
    dropped: { expired: 1 }
