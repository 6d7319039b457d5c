# A black box: everything that the boat says, in every protocol, in at most 2 GiB.
# `marine-router recording recordings` prints it, and `{ type: file, path: recordings, speed: 1 }` replays it.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0, protocol: seatalk }
  ais: { type: serial, device: /dev/ttyUSB1, baud: 38400 }
  box: { type: recorder, path: recordings, keep: 2GiB }

routes:
  record:
    from: [instruments, ais]
    to: box

tests:
  both protocols are kept as they came:
    send:
      0s:
        instruments: 00 02 00 7B 00
        ais: $HEHDT,87.0,T*10
    expect:
      box: |
        00 02 00 7B 00
        $HEHDT,87.0,T*10
