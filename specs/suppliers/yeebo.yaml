# Yeebo: section 14 of its module specifications. AQL 0.65 marks a major item and 2.5 a minor.
format: 1
standard: yeebo
supplier: Yeebo

sampling: { clause: 14-1-2, standard: iso-2859-1, level: II, aql: { major: 0.65, minor: 2.5, total: 2.5 } }

conditions: # 14-1-3
  light: { value: "2 × 20 W or 40 W, fluorescent", value-zh: 2 × 20 W 或 40 W 荧光灯 }
  distance: 30 ± 5 cm
  angle: { value: "within 30° of the normal", value-zh: 偏离法线 30° 以内 }
  temperature: 25 ± 5 °C
  humidity: 60 ± 10 %

zones: { A: active, B: viewing, C: outside }

dimensions:
  dot-gap: { zh: 点间隙 }
  pinhole-window: { title: distance in the density rule for pinholes, zh: 针孔密集度判定距离 }

attributes:
  only-when-switching: { type: yes-no, default: no, title: seen only while the picture changes, zh: 仅在画面切换时出现 }
  wipes-off: { type: yes-no, default: no, title: can be wiped or blown off, zh: 可擦除或吹除 }
  track-lost: { type: yes-no, default: no, title: a third or more of a track is lost, zh: 端子走线缺损达三分之一 }
  mark-damaged: { type: yes-no, default: no, title: heat-seal alignment mark damaged, zh: 热压对位标记受损 }
  affects-function: { type: yes-no, title: affects function or assembly, zh: 影响功能或装配 }
  share: { unit: "%", max: 100, title: share affected, zh: 所占比例 }
  line-distortion: { unit: "%", zh: 线条变形率 }
  line-width: { unit: mm, title: nominal line width, zh: 标称线宽 }

defects:
  lit-spot:
    clause: 14-1-4 item 02
    class: minor
    ignore: [zone = C, only-when-switching]
    rows:
      - { when: size <= 0.15, allow: any, limits: [{ allow: 5, within: 5 }] }
      - { when: 0.15 < size <= 0.3, allow: 5 }
      - { when: size > 0.3, allow: 0 }
    apart: more than 5
  dim-spot: { as: lit-spot }
  spot:
    clause: 14-1-4 item 4.1
    class: minor
    ignore: zone = C
    rows: illegible
  line:
    clause: 14-1-4 item 4.2
    class: minor
    also: scratch # item 06
    ignore: zone = C
    rows:
      - { when: width <= 0.02, allow: any, limits: [{ allow: 2, within: 5 }] }
      - { when: length <= 3 and 0.02 < width <= 0.05, allow: 2 }
      - { when: length <= 2 and 0.05 < width <= 0.08, allow: 1 }
      - { when: width > 0.08, allow: 0 }
    apart: more than 5
  pinhole:
    clause: 14-1-4 item 3.1
    class: minor
    ignore: zone = C
    rows:
      - { when: size < 0.10, allow: any, limits: [{ allow: 3, within: pinhole-window }] }
      - { when: dot-width <= 0.4 and size <= 0.15 and length <= dot-width / 2, allow: 2 }
      - { when: dot-width > 0.4 and size <= 0.20 and length <= dot-width / 3, allow: shared }
    apart: more than 10
  distortion: { clause: 14-1-4 item 3.2, class: minor, group: surface, title: distorted dot, zh: 点形变形, rows: illegible }
  thick-or-thin:
    title: thick or thin dot
    zh: 点过粗或过细
    note: Give the dot's actual width.
    note-zh: 请填写该点的实际宽度。
    group: surface
    clause: 14-1-4 item 3.3
    class: minor
    rows:
      - { when: width - dot-width > dot-gap / 2, allow: 0 }
      - { when: abs(width - dot-width) <= 0.10, allow: any }
      - { when: abs(width - dot-width) <= 0.20 and width >= dot-width / 2, allow: 2 }
    total: 3
  bubble:
    clause: 14-1-4 item 05
    class: minor
    ignore: zone = C
    rows: illegible
  dirt:
    clause: 14-1-4 item 07
    title: dirt on the polariser
    zh: 偏光片脏污
    group: polariser
    class: minor
    ignore: zone = C
    accept: wipes-off

  # Length is the datasheet's x, width its y and depth its z.
  chip-edge:
    clause: 14-1-4 item 8.1.1
    class: minor
    accept:
      - depth <= glass-thickness / 2 and zone = outside and length <= side-length / 8
      - glass-thickness / 2 < depth <= 2 * glass-thickness and width <= seal-width / 3 and length <= side-length / 8
    limits:
      - { sum: length, max: side-length / 8 }
  chip-corner: { clause: 14-1-4 item 8.1.2, like: chip-edge }
  chip-between: { clause: 14-1-4 item 8.1.1, title: chip between the panels, zh: 两片玻璃间崩裂, group: glass, as: chip-edge }
  chip-pad:
    clause: 14-1-4 item 9.1.1
    class: minor
    accept: width <= 0.5 and length <= side-length / 8 and 0 < depth <= glass-thickness
  chip-pad-back:
    title: chip on the bare ledge
    zh: 端子非导电区崩缺
    group: glass
    clause: 14-1-4 item 9.1.2
    class: minor
    reject: track-lost or mark-damaged
    accept: width <= pad-length and length <= side-length / 8 and 0 < depth <= glass-thickness
  protrusion:
    title: protrusion or inner crack
    zh: 玻璃凸出或内裂
    group: glass
    form: chip
    clause: 14-1-4 item 09
    class: minor
    accept: width <= pad-length / 3 and length <= side-length
  crack:
    clause: 14-1-4 item 10
    class: minor
    note: One that runs inwards, round the seal, or onto a track.
    note-zh: 向内延伸、沿框胶延伸或到达走线的裂纹。
  crack-terminal:
    title: crack on the ledge
    zh: 端子区裂纹
    group: glass
    clause: 14-1-4 item 10.3
    class: minor
    reject:
      - depth >= glass-thickness and length > 1
      - depth < glass-thickness and length > 2

  missing-line: { clause: 14-1-4 item 1.1, class: major }
  missing-dot: { clause: 14-1-4 item 1.2, class: major, group: function, title: "missing character, dot or icon", zh: 缺字、缺点或缺图标 }
  display-error: { clause: 14-1-4 item 1.3, class: major }
  flicker: { clause: 14-1-4 item 1.3, class: major }
  no-display: { clause: 14-1-4 item 1.4, class: major }
  excess-current: { clause: 14-1-4 item 1.5, class: major }
  viewing-direction: { clause: 14-1-4 item 1.6, class: major }

  pin-glue-high: { clause: 14-1-4 item 11.2, class: minor, group: connector, title: pin glue above the polariser, zh: 引脚胶高于上偏光片 }
  glue-on-pin: { clause: 14-1-4 item 11.4, class: minor, group: connector, zh: 引脚端部有胶 }
  pin-damage: { clause: 14-1-4 item 11.5, class: minor, group: connector, title: pin too damaged to solder, zh: 引脚损伤影响焊接 }
  wrong-pin: { clause: 14-1-4 item 11.7, class: minor, group: connector, title: wrong type of pin, zh: 引脚类型不符 }
  pin-loose: { clause: 14-1-4 item 11.8, class: minor, group: connector, title: loose or missing pin, zh: 引脚松动或缺失 }

  wrong-marking: { clause: 14-1-4 item 12.1, class: minor, group: marking, zh: 丝印图案不符 }
  marking-colour: { clause: 14-1-4 item 12.2, class: minor, group: marking, form: sample, zh: 丝印颜色不符 }
  marking-broken: { clause: 14-1-4 item 12.3, class: minor, group: marking, title: uneven or broken marking, zh: 丝印粗细不均或断线 }
  marking-over-display: { clause: 14-1-4 item 12.4, class: minor, group: marking, zh: 丝印与显示重叠 }
  marking-width:
    clause: 14-1-4 item 12.5
    class: minor
    group: marking
    zh: 丝印线宽偏差
    accept:
      - line-width <= 0.40 and abs(line-width - width) <= line-width / 2
      - line-width > 0.40 and abs(line-width - width) <= 0.2
  marking-pinhole:
    clause: 14-1-4 item 12.6
    class: minor
    group: marking
    zh: 丝印针孔或变形
    rows:
      - { when: size < 0.10, allow: any }
      - { when: 0.10 < size <= 0.20, allow: 2 }
      - { when: size > 0.20, allow: 0 }
    apart: more than 5
  marking-spot: { clause: 14-1-4 item 12.7, group: marking, zh: 丝印黑点, as: spot }
  marking-line: { clause: 14-1-4 item 12.7, group: marking, zh: 丝印划伤, as: line }
  marking-smear: { clause: 14-1-4 item 12.8, class: minor, group: marking, zh: 丝印拖影, accept: width <= 0.20 }

  wrong-bezel: { clause: 14-1-4 item 13, class: minor, group: bezel, title: bezel not as specified, zh: 铁框不符合规格 }
  bezel-scratch: { clause: 14-1-4 item 13, class: minor, group: bezel, title: scratched or dented bezel, zh: 铁框划伤或压痕, reject: affects-function }
  fpc-terminal-damage:
    { clause: 14-1-4 item 14.1, class: minor, group: connector, title: damaged FPC terminal, zh: FPC 端子破损,
      accept: share <= 50 and not affects-function }
  fpc-hole-damage: { clause: 14-1-4 item 14.2, title: damaged FPC alignment hole, zh: FPC 定位孔破损, like: fpc-terminal-damage }
  fpc-dirt:
    { clause: 14-1-4 item 14.3, class: minor, group: connector, title: dirt on the FPC pads, zh: FPC 焊盘脏污,
      accept: wipes-off and not affects-function }

  cob-pinhole: { clause: 14-1-4 item 15.1, class: minor, group: board, title: COB pinhole, zh: COB 针孔, reject: size > 0.5 }
  cob-ic-exposed: { clause: 14-1-4 item 15.2, class: major, group: board, title: IC bare of COB resin, zh: COB 露 IC }
  cob-height: { clause: 14-1-4 item 15.3, class: minor, group: board, title: COB too high, zh: COB 超高 }
  cob-overflow: { clause: 14-1-4 item 15.4, class: minor, group: board, title: COB overflow, zh: COB 溢胶, reject: width > 3 }
  missing-component: { clause: 14-1-4 item 15.5, class: major }
  wrong-component: { clause: 14-1-4 item 15.5, class: major }
  wrong-jumper: { clause: 14-1-4 item 15.6, class: major, group: board, zh: 跳线不符 }
  board-workmanship: { clause: 14-1-4 item 15.7, class: minor, group: board, title: board below IPC-A-610 class 2, zh: 电路板不符合 IPC-A-610 二级 }
  poor-solder: { clause: 14-1-4 item 15.8, class: major, group: soldering, title: cold or missing joint, zh: 冷焊或漏焊 }
  short-circuit: { clause: 14-1-4 item 15.9, class: major }
  bezel-loose: { clause: 14-1-4 item 15.10, class: major, group: bezel, zh: 铁框松动 }

  backlight-spot: { clause: 14-1-4 item 16.1, group: backlight, zh: 背光点缺陷, as: spot }
  backlight-line: { clause: 14-1-4 item 16.1, group: backlight, zh: 背光划伤, as: line }
  backlight-dead: { clause: 14-1-4 item 16.2, class: major }
  tab-oxidised: { clause: 14-1-4 item 17, class: minor, group: connector, title: TAB pins too oxidised to solder, zh: TAB 引脚氧化影响焊接 }

  touch-dent:
    { clause: 14-1-4 item 19, class: minor, group: touch, title: "fish eye, dent or bubble in the touch film",
      zh: 触摸膜鱼眼、凹痕或气泡, rows: illegible }
  newton-ring:
    { clause: 14-1-4 item 20, class: minor, group: touch, title: Newton ring, zh: 牛顿环,
      accept: share < 50 and line-distortion < 1.5 }

  wrong-packaging: { clause: 14-1-4 item 22.1, class: major }
  wrong-dimensions: { clause: 14-1-4 item 22.2, class: major }
  tape-lifted: { clause: 14-1-4 item 22 note a, class: major, group: packaging, title: protective tape lifted, zh: 保护胶带翘起, accept: length <= 5 }
  film-marks-polariser: { clause: 14-1-4 item 22 note b, class: major, group: packaging, title: protective film has marked the polariser, zh: 保护膜污损转印到偏光片 }
  date-code-unreadable: { clause: 14-1-4 item 22 note d, class: major, group: marking, zh: 日期码无法辨认 }

measurements:
  pin-slant: { zh: 引脚偏移, clause: 14-1-4 item 11.1, class: minor, unit: mm, max: 0.25 }
  pin-glue-height: { zh: 引脚胶高度, clause: 14-1-4 item 11.3, class: minor, unit: mm, max: 2 }
  pin-inclination: { zh: 引脚倾斜角, clause: 14-1-4 item 11.6, class: minor, unit: °, signed: yes, min: -5, max: 5 }
  marking-offset: { zh: 丝印位置偏差, clause: 14-1-4 item 12.4, class: minor, unit: mm, signed: yes, min: -0.20, max: 0.20 }
  bezel-tab-angle: { zh: 铁框扭脚角度, clause: 14-1-4 item 15.10, class: minor, unit: °, min: 15, max: 60 }
  touch-linearity: { clause: 14-1-4 item 21, class: minor, unit: "%", below: 2.0 }

reliability:
  clause: "14.2"
  recovery: 4 h
  samples: 5
  criteria:
    current: { title: current within the specification, zh: 电流符合规格, measurement: supply-current }
    contrast: { title: contrast above 2, zh: 对比度大于 2, measurement: contrast, passes: after > 2 }
    appearance: { title: no visible defect, zh: 外观无缺陷 }
    function: { title: works normally after a reset, zh: 复位后功能正常 }

assumptions:
  - clause: 14-1-4
    text: Spots, lines, pinholes and bubbles in zone C are ignored; chips there are not. Dim spots use the table of lit spots.
    zh: C 区的点、线、针孔和气泡忽略不计，但崩缺不忽略。模糊点使用显示点缺陷的表。
  - clause: 14-1-4 items 02, 03 and 04
    text: Density rules apply to the disregarded row only. Spacing is from centre to centre, between counted defects.
    zh: 密集度规则只适用于忽略不计的一行。间距按计数缺陷的中心距计算。
  - clause: 14-1-4 item 4.2
    text: The line table is scrambled in our copy; its rows were put back in order of width.
    zh: 线状缺陷表在我方副本中错乱，已按宽度顺序还原。
  - clause: 14-1-4 item 3.1
    text: The notes are partly illegible. They are read as two counted pinholes, more than 10 apart. The density rule's distance is lost.
    zh: 注释部分无法辨认，按最多两个计数针孔、间距大于 10 理解。密集度规则的距离缺失。
  - clause: 14-1-4 items 14, 16, 20, 21 and 22
    text: These have no AQL. A dead backlight and item 22 are taken as major, and the rest as minor.
    zh: 这些项目没有 AQL。背光不亮和第 22 项按主要缺陷，其余按次要缺陷。
