# This site's changes to a part. Only what is written here changes, and each lot's record shows it
# with this file's name and line. docs/part-files.md describes every key.
format: 1
overrides: PART-NUMBER
# reason: agreed with the supplier, letter of 3 March

# aliases: [100-2345] # your stock number

# dimensions: # from the drawing
#   glass-thickness: 0.55
#   seal-width: 0.9
#   side-length: 100 x 60

# sampling:
#   aql: { minor: 1.0 }

# measurements:
#   supply-current: { max: 25 }
#   luminance: { required: 5 } # a lot is incomplete until 5 units have it
