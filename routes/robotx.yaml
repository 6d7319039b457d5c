# The heartbeat and the task reports to the Technical Director's server; see docs/equipment/robotx.md.
endpoints:
  gps:        { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  controller: { type: udp, bind: 127.0.0.1, listen: 10111 }
  judges:     { type: tcp-client, host: td.example.org, port: 12345 }

routes:
  reports:
    from: [gps, controller]
    steps:
      - robotx: { team: AUVSI, mode: autonomous }
    to: judges

tests:
  the heartbeat has the position, in Hawaii time:
    send:
      900ms:
        gps: $GPRMC,021229,A,2118.7188,N,15753.3832,W,0.0,0.0,111218,,,A*61
    expect:
      judges: |
        $RXHRB,101218,161229,21.31198,N,157.88972,W,AUVSI,2,1*06
        $RXHRB,101218,161230,21.31198,N,157.88972,W,AUVSI,2,1*0E
