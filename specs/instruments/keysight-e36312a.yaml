# Keysight E36312A. Not tried on the instrument: see docs/bench-supply.md.
# The accuracies are assumed, and leave out its low-current range.
version: 1
model: E36312A
settling: 200 ms
commands:
  set-volts: "VOLT {value}, (@{channel})"
  set-amps: "CURR {value}, (@{channel})"
  get-volts: "VOLT? (@{channel})"
  get-amps: "CURR? (@{channel})"
  measure-volts: "MEAS:VOLT? (@{channel})"
  measure-amps: "MEAS:CURR? (@{channel})"
  on: "OUTP 1, (@{channel})"
  off: "OUTP 0, (@{channel})"
channels:
  - voltage: { max: 6 V, setting: 0.1 % + 5 mV, reading: 0.1 % + 5 mV }
    current: { max: 5 A, setting: 0.1 % + 4 mA, reading: 0.1 % + 4 mA }
  - &twenty-five-volts
    voltage: { max: 25 V, setting: 0.1 % + 10 mV, reading: 0.1 % + 10 mV }
    current: { max: 1 A, setting: 0.1 % + 3 mA, reading: 0.1 % + 4 mA }
  - *twenty-five-volts
