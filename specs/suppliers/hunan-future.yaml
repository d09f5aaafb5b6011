# Hunan Future Electronics: section 9 of its module specifications.
# Section 9.1 gives each item its class, and the notes of 9.2 give the criteria.
format: 1
standard: hunan-future
supplier: Hunan Future Electronics

sampling: { clause: "9.1", standard: iso-2859-1, level: II, aql: { major: 0.65, minor: 1.5 } }

options:
  polarity: { choices: [positive, negative], zh: 显示模式 }

dimensions:
  epoxy-outer-edge: { title: from the glass edge to the epoxy frame, zh: 玻璃边到框胶外沿 }
  epoxy-inner-edge: { title: from the glass edge to the epoxy frame's inner edge, zh: 玻璃边到框胶内沿 }
  terminal-side-width: { title: W in the drawing of note 11 (2.1.4), zh: 端子侧宽度 W }
  cut-tolerance: { title: the drawing's tolerance on the cut edge, zh: 切割公差 }

attributes:
  colour-changes: { type: whole-number, title: colour changes across the viewing area, zh: 可视区内颜色变化次数 }
  soldered: { unit: "%", max: 100, title: share of the lead on its land, zh: 引脚焊在焊盘上的比例 }
  near-pad: { type: yes-no, default: no, title: within one pad's width of the first pad, zh: 距首个端子不足一个端子宽度 }

defects:
  spot:
    clause: 9.2 note 3
    class: minor
    tables:
      - when: polarity = positive
        rows:
          - { when: size <= 0.10, allow: any }
          - { when: 0.10 < size <= 0.15, allow: 3 }
          - { when: 0.15 < size <= 0.2, allow: 2 }
          - { when: size > 0.2, allow: 0 }
      - when: polarity = negative
        rows:
          - { when: size <= 0.10, allow: any }
          - { when: 0.10 < size <= 0.15, allow: 2 }
          - { when: 0.15 < size <= 0.2, allow: 1 }
          - { when: size > 0.2, allow: 0 }
  lit-spot: { as: spot }
  dim-spot: { as: spot }
  bubble: { as: spot }
  line:
    clause: 9.2 note 4
    class: minor
    also: scratch
    rows:
      - { when: width <= 0.015, allow: any }
      - { when: length <= 3.0 and width <= 0.03, allow: 2 }
      - { when: length <= 2.0 and width <= 0.05, allow: shared }
      - { when: length <= 1.0 and width < 0.1, allow: 1 }
      - { when: width > 0.05, as: spot }
  pinhole:
    clause: 9.2 note 6
    class: minor
    rows:
      - { when: size < 0.10 or size <= dot-width / 4, allow: any }
      - { when: dot-width / 4 < size <= dot-width / 2, allow: 1 }
      - { when: size > dot-width / 2, allow: 0 }
  rainbow: { clause: 9.2 note 5, class: minor, reject: colour-changes > 2 }

  # Length is the datasheet's X, width its Y and depth its Z. Its A is side-length and its L pad-length.
  chip-edge:
    clause: 9.2 note 11 (2.1.1)
    class: minor
    accept:
      - length > side-length / 8 and width <= 0.3 and depth <= glass-thickness / 2
      - length <= side-length / 8 and width <= epoxy-outer-edge and depth <= glass-thickness
      - length <= side-length / 8 and width <= epoxy-inner-edge and depth <= glass-thickness / 2
  chip-pad:
    clause: 9.2 note 11 (2.1.2)
    class: minor
    reject: near-pad
    accept:
      - length > side-length / 8 and width <= 0.3 and depth <= glass-thickness / 2
      - length <= side-length / 8 and width <= pad-length / 2 and depth <= glass-thickness
      - length <= side-length / 8 and length <= 1 and width <= pad-length and depth <= glass-thickness
      - length <= side-length / 8 and length <= 2 and width <= pad-length and depth <= glass-thickness / 2
  chip-between:
    title: chip between the panels
    zh: 两片玻璃间崩裂
    group: glass
    clause: 9.2 note 11 (2.1.3)
    class: minor
    accept:
      - length <= side-length / 8 and width <= epoxy-outer-edge and depth <= 2 * glass-thickness
      - length <= side-length / 8 and width <= (epoxy-outer-edge + epoxy-inner-edge) / 2 and depth <= glass-thickness / 2
  chip-corner:
    clause: 9.2 note 11 (2.1.4)
    class: minor
    accept:
      - length > side-length / 8 and width <= pad-length / 6 and depth <= glass-thickness / 2
      - length <= side-length / 8 and width <= pad-length / 3 and depth <= glass-thickness / 2
      - length <= terminal-side-width / 4 and width <= 2 / 3 * pad-length and depth <= glass-thickness / 2
  crack:
    clause: 9.2 note 11 (2.2)
    class: minor
    note: One that runs inwards, round the seal, or onto a track.
    note-zh: 向内延伸、沿框胶延伸或到达走线的裂纹。
  crack-terminal:
    title: crack on the ledge
    zh: 端子区裂纹
    group: glass
    clause: 9.2 note 11 (2.2)
    class: minor
    reject:
      - depth >= glass-thickness and length > 1
      - depth < glass-thickness and length > 2
  poor-cut:
    zh: 切割不良
    group: glass
    form: chip
    clause: 9.2 note 11 (2.3)
    class: minor
    accept:
      - length > side-length / 8 and width <= 0.3 and depth <= glass-thickness / 2
      - length <= side-length / 8 and width <= cut-tolerance and glass-thickness / 2 <= depth <= glass-thickness

  short-circuit: { clause: 9.2 note 1, class: major }
  missing-line: { clause: 9.2 note 1, class: major, also: open-circuit }
  display-error: { clause: 9.2 note 1, class: major }
  lc-leak: { clause: 9.2 note 1, class: major }
  flicker: { clause: 9.2 note 1, class: major }
  no-display: { clause: 9.2 note 1, class: major }
  viewing-direction: { clause: 9.2 note 1, class: major }
  poor-contrast: { clause: 9.2 note 2, class: major, group: function, form: sample, title: dim or ghosting display, zh: 显示淡或鬼影 }
  background-colour: { clause: 9.2 note 2, class: minor, group: function, form: sample, zh: 底色偏差 }
  backlight-dead: { clause: 9.2 note 1, class: major }
  backlight-colour: { clause: 9.2 note 7, class: major }
  backlight-flicker: { clause: 9.2 note 7, class: major }

  board-scratch: { clause: 9.2 note 4, group: board, zh: 电路板划伤, like: line }
  board-dirt: { clause: 9.2 note 8, group: board, zh: 电路板脏污, like: spot }
  solder-ball: { clause: 9.2 note 8, class: minor, group: soldering, zh: 锡珠 }
  poor-solder: { clause: 9.2 note 8, class: minor, group: soldering, title: lead off its land, zh: 引脚偏离焊盘, accept: soldered > 50 }
  wire-rust: { clause: 9.2 note 9, class: minor, group: connector, zh: 铜线生锈 }
  wire-crack: { clause: 9.2 note 9, class: minor, group: connector, zh: 铜线连接处开裂 }
  wire-exposed: { clause: 9.2 note 9, class: minor, group: connector, zh: 排线铜线外露 }
  cable-reversed: { clause: 9.2 note 9, class: major, group: connector, title: cable or pins reversed, zh: 排线或引脚装反 }
  screw-damage: { clause: 9.2 note 10, class: major, group: board, title: rusty or damaged screw, zh: 螺丝生锈或损伤 }
  missing-component: { clause: 9.2 note 10, class: major }
  wrong-component: { clause: 9.2 note 10, class: major }

assumptions:
  - clause: "9.1"
    text: No sampling standard or level is named. ISO 2859-1, level II, single sampling is used.
    zh: 未指明抽样标准和检验水平，采用 ISO 2859-1、水平 II、一次抽样。
  - clause: 9.2 note 3
    text: Bubbles, lit spots and dim spots use the spot table and share its counts.
    zh: 气泡、显示点缺陷和模糊点使用点缺陷表并合并计数。
  - clause: 9.2 note 4
    text: The two rows that allow 2 share that count. Where the last two rows overlap, the earlier applies.
    zh: 允许 2 个的两行合并计数。最后两行重叠时以前一行为准。
  - clause: 9.2 note 10
    text: A rusty screw has no class of its own, and takes that of its note, major.
    zh: 螺丝生锈没有单独的等级，按其所在注释定为主要缺陷。
  - clause: 9.2 note 11
    text: The glass tables have no class, and are taken as minor.
    zh: 玻璃缺陷表没有等级，按次要缺陷处理。
