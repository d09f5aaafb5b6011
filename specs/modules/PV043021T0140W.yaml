fixture:
  controller: rgb
  interfaces: [rgb]
  supply: { volts: 3.3, min: 2.7, max: 3.6, absolute-max: 3.96, cut-off: 500 mA }
  backlight:
    - { current: 40 mA, absolute-max: 60 mA } # two strings, at most 30 mA for each LED
  patterns:
    [all-on, all-off, red, green, blue, grey, checkerboard, checkerboard-inverse, rows, columns,
     border, orientation, crosstalk, ramps, bars, bits-red, bits-green, bits-blue]
  settings: # 8.2
    clock: { typical: 30 MHz, max: 50 MHz }
    back-porch-includes-sync: yes
    horizontal:
      total: { min: 889, typical: 928, max: 1143 }
      sync: { min: 1, typical: 48, max: 255 }
      back-porch: 88
      front-porch: { min: 1, typical: 40, max: 255 }
      blanking: { min: 85, typical: 128, max: 512 }
      sync-active: low
    vertical:
      total: { min: 513, typical: 525, max: 767 }
      sync: { min: 3, typical: 3, max: 255 }
      back-porch: 32
      front-porch: { min: 1, typical: 13, max: 255 }
      blanking: { min: 4, typical: 45, max: 255 }
      sync-active: low
    # The datasheet's text gives no polarity and no edge. Confirm these on the first panel.
    enable-active: high
    sampling-edge: falling
    disp-active: high
