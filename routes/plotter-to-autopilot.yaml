# A plotter's waypoint steers a SeaTalk autopilot; see docs/how-to/plotter-to-autopilot.md.
endpoints:
  seatalk: { type: serial, device: /dev/ttyAMA0, protocol: seatalk }
  plotter: { type: tcp-server, port: 10110, allow: [192.168.4.2] }

routes:
  steering:
    from: plotter
    steps:
      - checksum: require
      - filter: { allow: [APB, RMB, XTE] }
      - rate-limit: 1s
      - convert: { to: seatalk, only: [85, 82] }
    to: seatalk

tests:
  the pilot gets the course to steer, and then the waypoint's name:
    send:
      0s:
        plotter: $GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M*06
    expect:
      seatalk: |
        85 56 10 42 06 00 43 00 BC
        82 05 40 BF 92 6D 24 DB
