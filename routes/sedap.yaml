# A boat in a SEDAP-Express network: its position, weather and targets go out, and others' contacts reach the plotter. See plugins/Sedap/README.md.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  plotter:     { type: tcp-server, port: 10110 }
  uniity:      { type: tcp-client, host: 192.168.4.10, port: 50000, protocol: sedap, sender: ORKA, classification: U }

routes:
  report:
    from: instruments
    steps:
      - convert: sedap
    to: uniity
  picture:
    from: uniity
    steps:
      - filter: { allow: [CONTACT, OWNUNIT] }
      - convert: nmea0183
    to: plotter

tests:
  position and water temperature are reported:
    send:
      0s:
        instruments: |
          $GPGLL,5330.00,N,00815.00,E,,A
          $IIMTW,17.5,C
    expect:
      uniity: |
        OWNUNIT;00;019421BCAA00;ORKA;U;;;53.5;8.25
        METEO;00;019421BCAA00;ORKA;U;;;;;;17.5
  a contact is acknowledged and shown:
    send:
      0s:
        uniity: CONTACT;05;;HQ;U;TRUE;;12;FALSE;53.5;8.25
    expect:
      uniity: ACKNOWLEDGE;00;019421BCAA00;ORKA;U;;;HQ;CONTACT;05
      plotter: $RATLL,12,5330.0000,N,00815.0000,E,,120000.00,T,*23
