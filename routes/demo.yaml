# A simulated yacht with SeaTalk instruments, bridged to NMEA 0183 and served to this machine only.
# Point OpenCPN, or `nc 127.0.0.1 10110`, at TCP 127.0.0.1 port 10110.
endpoints:
  boat:    { type: simulator, protocol: seatalk }
  plotter: { type: tcp-server, bind: 127.0.0.1, port: 10110 }

routes:
  demo:
    from: boat
    steps:
      - convert: nmea0183
      - derive: { true-wind: water, true-heading: true }
    to: plotter

http: { port: 9110 }

tests:
  a depth of 12.3 feet arrives as DBT and DPT:
    send:
      0s:
        boat: 00 02 00 7B 00
    expect:
      plotter: |
        $IIDBT,12.3,f,3.75,M,2.05,F*27
        $IIDPT,3.75,*5F
