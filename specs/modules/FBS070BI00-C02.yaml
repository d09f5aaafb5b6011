fixture:
  controller: lt7689
  interfaces: [uart]
  supply: { volts: 12, min: 11.5, max: 12.5, cut-off: 1000 mA }
  # Thirteen pictures fill the usual 128 Mbit flash at 16 bits a pixel.
  patterns:
    [all-on, backlight-half, backlight-low, all-off, red, green, blue, grey, checkerboard,
     checkerboard-inverse, border, orientation, ramps, bars, touch]
  settings:
    baud: 9600
    other-baud-rates: [115200, 57600, 38400, 19200, 4800, 2400]
