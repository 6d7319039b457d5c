# A Seapath, a gravimeter and a weather mast, logged with their times; see docs/equipment/research-vessel.md.
endpoints:
  seapath:    { type: udp, listen: 6224 }
  gravimeter: { type: serial, device: /dev/ttyUSB0, protocol: text }
  mast:
    type: serial
    device: /dev/ttyUSB1
    protocol: text
    layouts:
      - line: weather
        keyword: MET
        fields:
          - { name: water, unit: degC, reading: environment.water.temperature }
          - { name: volts }
  log:     { type: file, path: logs/feeds.log, protocol: [nmea0183, text], leading-time: iso }
  plotter: { type: tcp-server, port: 10110 }

routes:
  logging:
    from: [seapath, gravimeter, mast]
    to: log
  bridge:
    from: mast
    steps:
      - convert: { to: nmea0183, only: MTW }
    to: plotter

tests:
  the mast's own line reaches the plotter as a standard sentence:
    send:
      0s:
        mast: MET,21.5,12.1
    expect:
      plotter: $IIMTW,21.5,C*15
