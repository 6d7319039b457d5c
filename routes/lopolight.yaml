# Navigation lights to a bridge display, which may switch and dim them; see docs/equipment/lopolight.md.
endpoints:
  lights: { type: serial, device: /dev/ttyUSB0 }
  bridge: { type: tcp-server, port: 10110, allow: [192.168.4.2] }

routes:
  status:
    from: lights
    steps:
      - checksum: require
      - lopolight-watch
    to: bridge
  commands:
    from: bridge
    steps:
      - checksum: require
      - filter: [PLPL, ACK, DDC, NLQ]
    to: lights

tests:
  a controller that falls silent shows as a fault:
    send:
      0s:
        lights: $PLPL,S,1,NL,B,B,:,:,0*50
    expect:
      bridge: |
        $PLPL,S,1,NL,B,B,:,:,0*50
        $PLPL,S,1,NL,C,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,*0F
        $NLALR,1C,A,A,NL-silent*09
