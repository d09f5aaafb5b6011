# Kingtech: section 11 of its module specifications. AQL 0.65 marks a major item and 1.5 a minor.
format: 1
standard: kingtech
supplier: Kingtech

sampling: { clause: "11.2", standard: mil-std-105e, level: II, aql: { major: 0.65, minor: 1.5, total: 1.5 } }

conditions: # 11.5.1
  light: { value: "2 × 20 W or 40 W, fluorescent", value-zh: 2 × 20 W 或 40 W 荧光灯 }
  distance: 30 ± 5 cm
  angle: { value: "within 10° of the normal", value-zh: 偏离法线 10° 以内 }
  temperature: 25 ± 5 °C
  humidity: 60 ± 10 %

zones: { A: [active, viewing], B: outside }

options:
  touch-panel: { zh: 带触摸屏 }

dimensions:
  touch-thickness: { title: total thickness of the touch panel, zh: 触摸屏总厚度 }

attributes:
  track-lost: { type: yes-no, default: no, title: a third or more of a track is lost, zh: 端子走线缺损达三分之一 }
  mark-damaged: { type: yes-no, default: no, title: heat-seal alignment mark damaged, zh: 热压对位标记受损 }
  affects-function: { type: yes-no, zh: 影响功能 }
  share: { unit: "%", max: 100, title: share affected, zh: 所占比例 }
  line-distortion: { unit: "%", zh: 线条变形率 }

defects:
  lit-spot:
    clause: 11.6 item 02
    class: minor
    rows:
      - { when: size <= 0.25, allow: 5 }
    limits:
      - { allow: 3, within: 3 }
  dim-spot: { as: lit-spot }
  spot:
    clause: 11.6 item 3.1
    class: minor
    rows:
      - { when: size <= 0.10, allow: any }
      - { when: 0.10 < size <= 0.20, allow: 2 }
      - { when: 0.20 < size <= 0.25, allow: 2 }
      - { when: 0.25 < size <= 0.30, allow: 1 }
      - { when: size > 0.30, allow: 0 }
    limits:
      - { allow: 2, within: 3 }
  line:
    clause: 11.6 item 3.2
    class: minor
    also: scratch # item 05
    rows:
      - { when: width <= 0.02, allow: any }
      - { when: length <= 3.0 and 0.02 < width <= 0.05, allow: 2 }
      - { when: length <= 2.5 and 0.03 < width <= 0.08, allow: shared }
      - { when: width > 0.08, allow: 0 }
    limits:
      - { allow: 2, within: 3 }
  bubble:
    clause: 11.6 item 04
    class: minor
    rows:
      - { when: size <= 0.20, allow: any }
      - { when: 0.20 < size <= 0.50, allow: 3 }
      - { when: 0.50 < size <= 1.00, allow: 2 }
      - { when: size > 1.00, allow: 0 }
    total: 3

  # Length is the datasheet's x, width its y and depth its z.
  chip-edge:
    clause: 11.6 item 6.1.1
    class: minor
    accept:
      - depth <= glass-thickness / 2 and zone = outside and length <= side-length / 8
      - glass-thickness / 2 < depth <= 2 * glass-thickness and width <= seal-width / 3 and length <= side-length / 8
    limits:
      - { sum: length, max: side-length / 8 }
  chip-corner: { clause: 11.6 item 6.1.2, like: chip-edge }
  chip-between: { clause: 11.6 item 6.1.1, title: chip between the panels, zh: 两片玻璃间崩裂, group: glass, as: chip-edge }
  chip-pad:
    clause: 11.6 item 7.2.1
    class: minor
    accept: width <= 0.5 and length <= side-length / 8 and 0 < depth <= glass-thickness
  chip-pad-back:
    title: chip on the bare ledge
    zh: 端子非导电区崩缺
    group: glass
    clause: 11.6 item 7.2.2
    class: minor
    reject: track-lost or mark-damaged
    accept: width <= pad-length and length <= side-length / 8 and 0 < depth <= glass-thickness
  protrusion:
    title: protrusion or inner crack
    zh: 玻璃凸出或内裂
    group: glass
    form: chip
    clause: 11.6 item 7.2.3
    class: minor
    accept: width <= pad-length / 3 and length <= side-length
  crack: { clause: 11.6 item 08, class: minor }

  missing-line: { clause: 11.6 item 1.1, class: major }
  segment-contrast: { clause: 11.6 item 1.1, class: major, group: function, title: segment of the wrong contrast, zh: 笔段对比度不良 }
  missing-dot: { clause: 11.6 item 1.2, class: major, group: function, title: "missing character, dot or icon", zh: 缺字、缺点或缺图标 }
  display-error: { clause: 11.6 item 1.3, class: major }
  no-display: { clause: 11.6 item 1.4, class: major }
  excess-current: { clause: 11.6 item 1.5, class: major }
  viewing-direction: { clause: 11.6 item 1.6, class: major }
  mixed-product: { clause: 11.6 item 1.7, class: major, group: function, zh: 混料 }
  flicker: { clause: 11.6 item 1.8, class: major }

  backlight-flicker: { clause: 11.6 item 9.1, class: minor }
  backlight-spot: { clause: 11.6 item 9.2, group: backlight, zh: 背光点缺陷, as: spot }
  backlight-line: { clause: 11.6 item 9.2, group: backlight, zh: 背光划伤, as: line }
  backlight-dead: { clause: 11.6 item 9.3, class: major }
  backlight-colour: { clause: 11.6 item 9.3, class: major }
  wrong-bezel: { clause: 11.6 item 10, class: minor, group: bezel, title: bezel not as specified, zh: 铁框不符合规格 }

  cob-pinhole: { clause: 11.6 item 11.1, class: minor, group: board, title: COB pinhole, zh: COB 针孔, reject: size > 0.2 }
  cob-dirt: { clause: 11.6 item 11.1, class: minor, group: board, title: foreign matter on the COB, zh: COB 异物 }
  cob-ic-exposed: { clause: 11.6 item 11.2, class: minor, group: board, title: COB pinhole down to the IC, zh: COB 针孔深及 IC }
  cob-height: { clause: 11.6 item 11.3, class: minor, group: board, title: COB too high, zh: COB 超高 }
  cob-overflow: { clause: 11.6 item 11.4, class: minor, group: board, title: COB overflow, zh: COB 溢胶, accept: width <= 2, allow: 3 }
  missing-component: { clause: 11.6 item 11.5, class: major }
  wrong-component: { clause: 11.6 item 11.5, class: major }
  wrong-jumper: { clause: 11.6 item 11.6, class: major, group: board, zh: 跳线不符 }

  fpc-terminal-damage:
    { clause: 11.6 item 12.1, class: minor, group: connector, title: damaged FPC terminal, zh: FPC 端子破损,
      accept: share <= 50 and not affects-function }
  fpc-hole-damage: { clause: 11.6 item 12.2, title: damaged FPC alignment hole, zh: FPC 定位孔破损, like: fpc-terminal-damage }
  poor-solder: { clause: 11.6 item 13.1, class: minor, group: soldering, title: "cold, missing, oxidised or spiked joint", zh: 冷焊、漏焊、氧化或锡尖 }
  short-circuit: { clause: 11.6 item 13.2, class: major }

  touch-chip-edge:
    only-if: touch-panel
    clause: 11.6 item 14.1.1
    class: minor
    accept: depth <= touch-thickness and width <= seal-width / 2 and zone = outside and length <= side-length / 8
    limits:
      - { sum: length, max: side-length / 8 }
  touch-chip-corner: { clause: 11.6 item 14.1.2, like: touch-chip-edge }
  touch-dent:
    only-if: touch-panel
    title: "fish eye, dent or bubble in the touch film"
    zh: 触摸膜鱼眼、凹痕或气泡
    group: touch
    clause: 11.6 item 15
    class: minor
    rows:
      - { when: size <= 0.2, allow: any }
      - { when: 0.2 < size <= 0.4, allow: 5 }
      - { when: 0.4 < size <= 0.5, allow: 2 }
      - { when: size > 0.5, allow: 0 }
  newton-ring:
    { only-if: touch-panel, clause: 11.6 item 16, class: minor, group: touch, title: Newton ring, zh: 牛顿环,
      accept: share <= 50 and line-distortion <= 2.5 }
  ripple:
    { only-if: touch-panel, clause: 11.6 item 18, class: minor, group: touch, zh: 按压水波纹,
      note: "Press with a rubber pen of radius 1.0 mm, at 80 g.", note-zh: 用半径 1.0 mm 的硅胶笔以 80 g 的力按压。 }

  wrong-pin: { clause: 11.6 item 19.1, class: major, group: connector, title: wrong type of pin, zh: 引脚类型不符 }
  pin-loose: { clause: 11.6 item 19.2, class: major, group: connector, title: loose or missing pin, zh: 引脚松动或缺失 }
  wrong-packaging: { clause: 11.6 item 19.3, class: major }
  wrong-dimensions: { clause: 11.6 item 19.4, class: major }

measurements:
  touch-linearity: { only-if: touch-panel, clause: 11.6 item 17, class: minor, unit: "%", below: 1.5 }

reliability:
  clause: "9.2"
  recovery: 24 h
  criteria:
    current: { title: current within the specification, zh: 电流符合规格, measurement: supply-current }
    contrast: { title: contrast above half its first value, zh: 对比度高于初始值的一半, measurement: contrast, passes: after > before / 2 }
    appearance: { title: no visible defect, zh: 外观无缺陷 }

assumptions:
  - clause: 11.6 item 02
    text: A lit spot is measured as (length + width) / 2, and one above 0.25 fails. Dim spots use this table too.
    zh: 显示点缺陷按（长 + 宽）/ 2 计，大于 0.25 判为不合格。模糊点也用此表。
  - clause: 11.6 items 02 and 03
    text: A density rule is broken when one defect too many, disregarded ones included, are all within its distance of each other.
    zh: 当超出允许数量的缺陷（含忽略不计的）两两都在规定距离内时，即违反密集度规则。
  - clause: 11.6 items 04 and 15
    text: These tables forbid dense small defects but give no figure, so no density rule is applied.
    zh: 这两个表不允许小缺陷密集，但未给出数值，因此不作密集度判定。
  - clause: 11.6 items 12 and 14
    text: The sign ≅ is read as ≤.
    zh: 符号 ≅ 按 ≤ 理解。
