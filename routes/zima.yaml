# A survey program asks a Zima base station, and a plotter shows the answers; see docs/equipment/zima.md.
endpoints:
  zima:    { type: serial, device: /dev/ttyUSB0, baud: 9600 }
  compass: { type: serial, device: /dev/ttyUSB1 }
  survey:  { type: tcp-server, bind: 127.0.0.1, port: 10111 }
  plotter: { type: tcp-server, port: 10110 }

routes:
  requests: { from: survey, steps: [filter: "PZMA*"], to: zima }
  answers: { from: zima, to: survey }
  targets:
    from: [zima, compass]
    steps:
      - subsea-targets: ttm
      - filter: [TTM]
    to: plotter

tests:
  a responder's range is made horizontal, and its bearing true:
    send:
      0s:
        compass: $HEHDT,45.0,T*1E
        zima: $PZMAE,3,362,0,90.0,185.2,111.12,24.1,0.2*69
    expect:
      survey: $PZMAE,3,362,0,90.0,185.2,111.12,24.1,0.2*69
      plotter: $IITTM,01,0.0800,135.0,T,,,,,,N,Z3,T,*78
