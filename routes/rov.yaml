# A HiPAP's transponders as targets on a plotter; see docs/equipment/hpr400.md.
endpoints:
  hipap:   { type: serial, device: /dev/ttyUSB0, protocol: hpr400 }
  ship:    { type: udp, listen: 10111 }
  plotter: { type: tcp-server, port: 10110 }

routes:
  targets:
    from: [hipap, ship]
    steps:
      - convert: nmea0183
      - subsea-targets: tll
    to: plotter

tests:
  an ROV 100 m to port of a ship that heads east lies 100 m north:
    send:
      0s:
        ship: |
          $GPGLL,6000.0000,N,00500.0000,E,120000.00,A,A*69
          $HEHDT,90.0,T*16
        hipap: 553A00010065000000000100000000C8C200000000000048420000C8C200000000000048429A99DF420000B44200000000000000000109010000000000803F3209AA
    expect:
      plotter: |
        $GPGLL,6000.0000,N,00500.0000,E,120000.00,A,A*69
        $HEHDT,90.0,T*16
        $PSIMSSB,120000.00,B01,A,,C,H,M,-100.00,0.00,50.00,1.00,N,,*7A
        $IITLL,01,6000.0539,N,00500.0000,E,B01,120000.00,T,*74
