# Records every TECHSAS device on the ship, and gives a plotter the heading; see docs/equipment/techsas.md.
endpoints:
  ship:    { type: techsas-client }
  archive: { type: netcdf, path: netcdf }
  plotter: { type: tcp-server, port: 10110 }

routes:
  record:
    from: ship
    to: archive
  plot:
    from: ship
    steps:
      - convert: { to: nmea0183, only: HDT }
    to: plotter

tests:
  a described heading becomes a sentence:
    send:
      0s:
        ship: |
          <messagedescription name="Gyro" major="1" minor="0"><frame name="gyro" sourcetype="gyr"><data broadcastname="heading" type="float" units="degree"/></frame></messagedescription>
          <message name="Gyro" major="1" minor="0" deviceid="Gyro1"><gyro acquisitiontime="45658.5"><heading>87</heading></gyro></message>
    expect:
      plotter: $IIHDT,87.0,T*1D
