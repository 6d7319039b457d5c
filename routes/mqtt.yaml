# Decoded instruments to a home-automation broker; see plugins/Mqtt/README.md.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0 }
  broker:
    type: mqtt
    host: localhost
    protocol: json
    topic: "boat/{type}"
    will: { topic: boat/state, online: online }

routes:
  values:
    from: instruments
    steps:
      - rate-limit: 5s
      - convert: json
    to: broker

tests:
  a depth is published as a record:
    send:
      0s:
        instruments: $SDDBT,,f,12.5,M,,F*30
    expect:
      broker: |
        {"protocol":"nmea0183","type":"DBT","talker":"SD","fields":{"feet":null,"metres":12.5,"fathoms":null},"readings":{"environment.depth.belowTransducer":12.5}}
