# Pixel fault classes, for a part that writes `uses: iso-9241-307` and gives its pixel-class.
# The figures are per million pixels. They come from monitor makers' summaries of the standard, whose
# own text was not to hand.
format: 1
standard: iso-9241-307

options:
  pixel-class: { choices: ["0", I, II, III, IV], zh: 像素缺陷等级 }
  pixel-rounding: { choices: [nearest, down, up], value: nearest, zh: 允许数取整方式 }
  pixel-fault-class: { choices: [major, minor], value: minor, zh: 像素缺陷的缺陷等级 }

terms:
  bright-pixel-rate: { pixel-class = 0: 0, pixel-class = I: 1, pixel-class = II: 2, pixel-class = III: 5, otherwise: 50 }
  dark-pixel-rate: { pixel-class = 0: 0, pixel-class = I: 1, pixel-class = II: 2, pixel-class = III: 15, otherwise: 150 }
  subpixel-rate: { pixel-class = 0: 0, pixel-class = I: 5, pixel-class = II: 10, pixel-class = III: 100, otherwise: 1000 }
  pixel-cluster-rate: { pixel-class = IV: 5, otherwise: 0 }
  subpixel-cluster-rate: { pixel-class = II: 1, pixel-class = III: 5, pixel-class = IV: 50, otherwise: 0 }

  # Added before a figure is rounded down.
  rounding: { pixel-rounding = nearest: 1 / 2, pixel-rounding = up: 0.99999999, otherwise: 0 }
  megapixels: pixels / 1000000
  bright-subpixels-allowed: floor(subpixel-rate / 2 * megapixels + rounding)
  subpixel-budget: floor(subpixel-rate * megapixels + rounding)

defects:
  bright-pixel:
    zh: 常亮像素
    group: pixels
    clause: ISO 9241-307 type 1
    class: &class { pixel-fault-class = major: major, otherwise: minor }
    allow: floor(bright-pixel-rate * megapixels + rounding)
  dark-pixel:
    zh: 常暗像素
    group: pixels
    clause: ISO 9241-307 type 2
    class: *class
    allow: floor(dark-pixel-rate * megapixels + rounding)
  bright-subpixel: { zh: 常亮子像素, group: pixels, clause: ISO 9241-307 type 3, class: *class, allow: bright-subpixels-allowed }
  dark-subpixel: { zh: 常暗子像素, group: pixels, clause: ISO 9241-307 type 3, class: *class, allow: counted }

rules:
  subpixels:
    clause: ISO 9241-307 type 3
    class: *class
    of: [bright-subpixel, dark-subpixel]
    where: found(dark-subpixel)
    sum: { defect = bright-subpixel: 2, otherwise: 1 }
    max: subpixel-budget
  pixel-clusters:
    clause: ISO 9241-307 clusters
    class: *class
    of: [bright-pixel, dark-pixel]
    cluster: 5 x 5 pixels
    allow: floor(pixel-cluster-rate * megapixels + rounding)
  subpixel-clusters:
    clause: ISO 9241-307 clusters
    class: *class
    of: [bright-subpixel, dark-subpixel]
    cluster: 5 x 5 pixels
    allow: floor(subpixel-cluster-rate * megapixels + rounding)

assumptions:
  - clause: ISO 9241-307
    text: The pixel fault figures come from makers' summaries of the standard. Check them against your own copy.
    zh: 像素缺陷数值取自厂商对该标准的摘要，请与标准原文核对。
