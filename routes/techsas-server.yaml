# A ship's instruments, broadcast as TECHSAS and recorded as NetCDF; see docs/equipment/techsas.md.
endpoints:
  gyro:    { type: serial, device: /dev/ttyUSB0 }
  sounder: { type: udp, listen: 10111 }
  ship:
    type: techsas-server
    host: 192.168.25.255
    devices: &devices
      gyro: { id: Gyro1, name: Bridge gyro, source-type: gyr, x: 12, y: 0, z: -6.5 }
  archive: { type: netcdf, path: netcdf, devices: *devices }

routes:
  science:
    from: [gyro, sounder]
    steps:
      - filter: [HDT, DPT]
    to: [ship, archive]

tests:
  only the science goes out:
    send:
      0s:
        gyro: |
          $HEHDT,87.0,T*10
          $WIMWV,40.0,R,8.2,N,A*1D
    expect:
      ship: $HEHDT,87.0,T*10
      archive: $HEHDT,87.0,T*10
