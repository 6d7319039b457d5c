# A Signal K server's values to an NMEA 0183 display; see docs/how-to/signalk.md.
endpoints:
  server: { type: websocket-client, url: "ws://localhost:3000", protocol: signalk }
  display: { type: serial, device: /dev/ttyUSB0 }

routes:
  to-display:
    from: server
    steps:
      - convert: { to: nmea0183, only: [HDT, DPT, MWV] }
    to: display

tests:
  only the heading of the boat that the hello names is shown:
    send:
      0s:
        server: |
          {"version":"2.0.0","self":"vessels.urn:mrn:imo:mmsi:211000001","roles":["master","main"]}
          {"context":"vessels.urn:mrn:imo:mmsi:244000002","updates":[{"values":[{"path":"navigation.headingTrue","value":3}]}]}
          {"context":"vessels.urn:mrn:imo:mmsi:211000001","updates":[{"values":[{"path":"navigation.headingTrue","value":1.5184}]}]}
    expect:
      display: $IIHDT,87.0,T*1D
    dropped: { no-conversion: 1 }
