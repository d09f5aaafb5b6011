# A Lotgate part file. Every figure below is an example: replace it with the datasheet's, and delete
# what the datasheet does not have. docs/part-files.md describes every key.
#
#   lotgate spec check FILE    finds errors, gaps and overlaps
#   lotgate spec show FILE     prints the tables, to compare with the datasheet
#
# Indent with spaces. Lengths are in millimetres. A line that starts with # is a comment.
format: 1
part: PART-NUMBER
aliases: [] # the full order number, your stock number
supplier: ""
description: ""
datasheet: "" # its title and revision
# uses: kingtech # a supplier's standard, if it has one here; then only the differences go below

sampling:
  standard: iso-2859-1 # or gb-t-2828.1, ansi-z1.4, mil-std-105e, mil-std-105d
  level: II
  aql: { major: 0.65, minor: 1.5 }

pack: { carton: 100 }

conditions:
  light: 300 to 700 lx
  distance: 30 cm

panel: # width x height
  pixels: 128 x 64
  active: 66.5 x 33.2
  viewing: 70.7 x 38.8

zones: { A: active, B: viewing, C: outside } # the datasheet's own letters

dimensions: # from the drawing; one that is left blank is asked for when a verdict needs it
  glass-thickness:
  side-length:

# attributes: # further columns of the findings file, for the rules below to use
#   driven: yes-no
#   colour: [red, green, blue]

defects:
  spot:
    clause: "8.1" # where the datasheet says so
    class: minor # critical, major or minor
    size: (length + width) / 2
    ignore: zone = C
    rows: # the first row that fits applies; a defect that fits none fails
      - { when: size <= 0.10, allow: any }
      - { when: 0.10 < size <= 0.20, allow: 3 }
      - { when: size > 0.20, allow: 0 }
    apart: more than 5
  lit-spot: { as: spot } # the same table and the same counts

  line:
    clause: "8.2"
    class: minor
    ignore: zone = C
    rows:
      - { when: width <= 0.02, allow: any }
      - { when: 0.02 < width <= 0.05 and length <= 3, allow: 2 }
      - { when: 0.02 < width <= 0.05 and length > 3, allow: 0 }
      - { when: width > 0.05, as: spot }

  chip-edge: # length runs along the edge, width inwards, and depth through the glass
    clause: "8.3"
    class: minor
    accept: length <= side-length / 8 and width <= 0.5 and depth <= glass-thickness

  rainbow: { clause: "8.4", class: minor, form: sample } # judged against a limit sample

  # With no table, to record a defect is to fail it.
  crack: { clause: "8.5", class: major }
  no-display: { clause: "8.6", class: major }
  missing-line: { clause: "8.6", class: major }
  backlight-dead: { clause: "8.6", class: major }

# rules: # limits on several kinds together
#   all-marks: { clause: "8.7", class: minor, of: [spot, line], allow: 4 }

measurements:
  supply-current: { clause: "5.1", class: major, unit: mA, max: 1.5 }
  white: { unit: cd/m², points: 5 }
  uniformity: { clause: "6.2", class: minor, unit: "%", min: 70, from: 100 * min(white) / max(white) }

assumptions: # how you read what is unclear; every lot report lists these
  - The limits are still those of the starter file, and not the datasheet's.
