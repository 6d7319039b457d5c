# Instruments, GPS and AIS to Wi-Fi, and the plotter's course back to the autopilot.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0 }
  ais:         { type: serial, device: /dev/ttyUSB1, baud: 38400 }
  autopilot:   { type: serial, device: /dev/ttyUSB2 }
  wifi:        { type: tcp-server, port: 10110, allow: [192.168.4.0/24] }
  broadcast:   { type: udp, host: 192.168.4.255, port: 10110 }

routes:
  boat:
    from: [instruments, ais, autopilot]
    steps:
      - checksum: verify
    to: [wifi, broadcast]
  steering:
    from: wifi
    steps:
      - checksum: require
      - filter: { allow: [APB, RMB, XTE] }
      - rate-limit: { every: 1s }
    to: autopilot

http: { port: 9110 }

tests:
  instruments reach both networks:
    send:
      0s:
        instruments: $SDDPT,12.5,0.3*62
    expect:
      wifi: $SDDPT,12.5,0.3*62
      broadcast: $SDDPT,12.5,0.3*62
      autopilot: []

  only steering with a right sum reaches the autopilot:
    send:
      0s:
        wifi: |
          $HEHDT,87.0,T*10
          $GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M
          $GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M*06
    expect:
      autopilot: $GPAPB,A,A,2.61,R,N,V,V,1,M,999,230,M,230,M*06
    dropped: { filtered: 1, no-checksum: 1 }
