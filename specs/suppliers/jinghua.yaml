# Shenzhen Jinghua Displays: section 6 of its module specifications.
# A part chooses its tables with the options polarity and panel-size.
format: 1
standard: jinghua
supplier: Shenzhen Jinghua Displays

sampling: { clause: 6.4.2 and 6.4.3, standard: gb-t-2828.1, level: II, aql: { major: 0.40, minor: 1.0 } }

conditions: # 6.4.1
  light: { value: "600 to 800 lx, fluorescent", value-zh: 600 至 800 lx 荧光灯 }
  function-light: { title: light for the function test, zh: 功能检验照度, value: 200 lx or more, value-zh: 不低于 200 lx }
  distance: 30 cm
  temperature: 22 ± 5 °C
  humidity: 65 ± 20 %

zones: { A: active, B: viewing, C: outside } # 6.3.1

options:
  polarity: { choices: [positive, negative], zh: 显示模式 }
  panel-size: { choices: [large, middle, small], zh: 面板尺寸等级 } # 6.3.2
  bonding: { choices: [cog, tab, other], title: how the driver is bonded, zh: 驱动芯片邦定方式 }

dimensions:
  dot-height: { zh: 点高 }
  corner-clearance: { title: from the corner to the first terminal (L), zh: 角到首个端子的距离 }

attributes:
  obvious: { type: yes-no, default: yes, title: obvious from 1 m, zh: 1 米处明显可见 }
  grows: { type: yes-no, title: larger with the display on, zh: 显示时变大 }
  visible: { type: yes-no, default: yes, title: visible from 30 cm, zh: 30 厘米处可见 }
  over-four-terminals: { type: yes-no, default: no, zh: 超过四个端子 }
  circuit-broken: { type: yes-no, zh: 线路已断 }
  segment-width: { unit: mm, zh: 笔段宽度 }
  line-width: { unit: mm, title: nominal line width, zh: 标称线宽 }
  deviation: { unit: mm, zh: 偏差 }

terms:
  thin-glass: glass-thickness <= 0.7
  pinhole-area: pi / 4 * length * width
  half-dot: dot-width * dot-height / 2

defects:
  spot:
    clause: 6.4.5.3 item 3
    class: minor
    ignore: zone = C
    scale: { zone = B: 1.5, otherwise: 1 }
    apart: more than 20
    tables:
      - when: polarity = positive and panel-size = large
        rows:
          - { when: not obvious and not grows, allow: any }
          - { when: otherwise, allow: 0 }
      - when: polarity = positive and panel-size = middle
        rows:
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.25, allow: 3 }
          - { when: 0.25 < size <= 0.35, allow: 1 }
      - when: polarity = positive and panel-size = small
        rows: &small-spots
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.25, allow: 2 }
          - { when: 0.25 < size <= 0.3, allow: 1 }
          - { when: size > 0.3, allow: 0 }
      - when: polarity = negative and panel-size = large
        rows:
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.3, allow: 4 }
          - { when: 0.3 < size <= 0.5, allow: 1 }
          - { when: size > 0.5, allow: 0 }
      - when: polarity = negative and panel-size = middle
        rows:
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.3, allow: 3 }
          - { when: size > 0.3, allow: 0 }
      - when: polarity = negative and panel-size = small
        rows:
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.25, allow: 3 }
          - { when: size > 0.25, allow: 0 }
  lit-spot: { as: spot }
  dim-spot: { as: spot }

  line:
    clause: 6.4.5.3 item 4
    class: minor
    also: scratch
    ignore: zone = C
    scale: { zone = B: 1.5, otherwise: 1 }
    apart: more than 20
    tables:
      - when: polarity = positive and panel-size = large
        rows:
          - { when: not obvious and not grows, allow: any }
          - { when: otherwise, allow: 0 }
      - when: polarity = positive and panel-size = middle
        rows:
          - { when: width <= 0.02, allow: any }
          - { when: 0.02 < width <= 0.03 and length <= 4, allow: 2 }
          - { when: 0.02 < width <= 0.03 and length > 4, allow: 0 }
          - { when: 0.03 < width <= 0.05 and length <= 3, allow: 2 }
          - { when: 0.03 < width <= 0.05 and length > 3, allow: 0 }
          - { when: width > 0.05, as: spot }
      - when: polarity = positive and panel-size = small or polarity = negative and panel-size = middle
        rows:
          - { when: width <= 0.02, allow: any }
          - { when: 0.02 < width <= 0.03 and length <= 4, allow: 2 }
          - { when: 0.02 < width <= 0.03 and length > 4, allow: 0 }
          - { when: 0.03 < width <= 0.05 and length <= 2, allow: 2 }
          - { when: 0.03 < width <= 0.05 and length > 2, allow: 0 }
          - { when: width > 0.05, as: spot }
      - when: polarity = negative and panel-size = large
        rows:
          - { when: width <= 0.02, allow: any }
          - { when: 0.02 < width <= 0.03 and length <= 5, allow: 3 }
          - { when: 0.02 < width <= 0.03 and length > 5, allow: 0 }
          - { when: 0.03 < width <= 0.05 and length <= 4, allow: 2 }
          - { when: 0.03 < width <= 0.05 and length > 4, allow: 0 }
          - { when: width > 0.05, as: spot }
      - when: polarity = negative and panel-size = small
        rows:
          - { when: width <= 0.02, allow: any }
          - { when: 0.02 < width <= 0.03 and length <= 3, allow: 2 }
          - { when: 0.02 < width <= 0.03 and length > 3, allow: 0 }
          - { when: 0.03 < width <= 0.05 and length <= 2, allow: 1 }
          - { when: 0.03 < width <= 0.05 and length > 2, allow: 0 }
          - { when: width > 0.05, as: spot }

  pinhole:
    clause: 6.4.5.1 item 6
    class: minor
    apart: more than 20 # note 3; it also keeps two out of one segment, as note 2 asks
    tables:
      - when: panel-size = large
        rows:
          - { when: not obvious and not grows, allow: any }
          - { when: otherwise, allow: 0 }
      - when: pinhole-area > half-dot
        clause: 6.4.5.1 item 6 note 1
        allow: 0
      - when: panel-size = middle
        rows:
          - { when: size <= 0.15, allow: any }
          - { when: 0.15 < size <= 0.25, allow: 3 }
          - { when: 0.25 < size <= 0.35, allow: 1 }
          - { when: size > 0.35, allow: 0 }
      - when: panel-size = small
        rows: *small-spots

  bubble:
    clause: 6.4.5.3 item 13
    class: minor
    ignore: zone != A
    reject: visible

  # Length is the datasheet's a, width its b and depth its c. Its W is pad-length.
  chip-corner:
    clause: 6.4.5.3 item 5
    class: minor
    accept: length <= seal-width / 2 and width <= seal-width / 2 and depth <= glass-thickness
    allow: 3
  chip-corner-pad:
    title: terminal corner chip
    zh: 端子侧崩角
    group: glass
    clause: 6.4.5.3 item 5
    class: minor
    accept:
      - corner-clearance >= 5 and length <= 5 and width <= pad-length and depth <= glass-thickness
      - corner-clearance < 5 and length < corner-clearance and width <= pad-length and depth <= glass-thickness
    allow: 3
  chip-edge:
    clause: 6.4.5.3 item 6
    class: minor
    accept: length <= 5 and width <= seal-width / 2 and depth <= glass-thickness
    allow: 3
  chip-pad:
    clause: 6.4.5.3 item 6
    class: minor
    reject: over-four-terminals
    accept:
      - bonding != other and length <= 3 and width <= pad-length / 5 and not thin-glass and depth <= glass-thickness / 2
      - bonding != other and length <= 3 and width <= pad-length / 5 and thin-glass and depth <= glass-thickness
      - bonding = other and length <= 4 and width <= pad-length / 4 and depth <= glass-thickness
    allow: 3
  chip-pad-back:
    title: chip behind the pads
    plural: chips behind the pads
    zh: 端子背面崩缺
    group: glass
    clause: 6.4.5.3 item 6
    class: minor
    accept:
      - bonding != other and length <= 3 and width <= pad-length / 4 and not thin-glass and depth <= 3 / 4 * glass-thickness
      - bonding != other and length <= 3 and width <= pad-length / 4 and thin-glass and depth <= glass-thickness
      - bonding = other and length <= 5 and width <= pad-length / 3 and depth <= glass-thickness
    allow: 3
  chip-cracked:
    title: cracked chip
    zh: 延伸性崩裂
    note: Lift the flake with tweezers, then judge what is left.
    note-zh: 先用镊子除去碎片，再判定剩余部分。
    group: glass
    clause: 6.4.5.3 item 7
    class: minor
    accept: width <= pad-length / 4
    allow: 2

  # 6.4.5.1: function
  short-circuit: { clause: 6.4.5.1 items 1 and 2, class: major }
  missing-line: { clause: 6.4.5.1 item 2, class: major, also: missing-segment }
  extra-dots: { clause: 6.4.5.1 item 2, class: major, group: function, zh: 多划或多点 }
  uneven-display: { clause: 6.4.5.1 item 3, class: major, group: function, zh: 显示不均 }
  no-display: { clause: 6.4.5.1 item 4, class: major }
  display-error: { clause: 6.4.5.1 item 4, class: major }
  flicker: { clause: 6.4.5.1 item 4, class: major }
  distortion:
    { clause: 6.4.5.1 item 5, class: minor, group: function, title: fat or thin segment, zh: 笔段变形,
      accept: [deviation <= segment-width / 4, not beyond-sample] }
  background-shade: { clause: 6.4.5.1 item 7, class: minor, group: function, form: sample, zh: 底色偏深或偏浅 }
  pale-characters: { clause: 6.4.5.1 item 8, class: minor, group: function, form: sample, zh: 字符偏淡 }
  backlight-dead: { clause: 6.4.5.1 item 9, class: major }
  backlight-flicker: { clause: 6.4.5.1 item 10, class: major }
  backlight-colour: { clause: 6.4.5.1 item 11, class: major }
  backlight-grid: { clause: 6.4.5.1 item 12, class: minor, group: backlight, zh: 背光网点明显 }
  wrong-model: { clause: 6.4.5.1 item 14, class: major, group: function, zh: 型号不符 }
  viewing-direction: { clause: 6.4.5.1 item 15, class: major }
  colour-difference: { clause: 6.4.5.1 item 16, class: minor, group: function, form: sample, zh: 色差明显 }

  # 6.4.5.2: assembly
  loose-assembly: { clause: 6.4.5.2 item 1, class: major, group: assembly, title: tilted or loose assembly, zh: 组装歪斜或松动 }
  missing-component: { clause: 6.4.5.2 item 1, class: major }
  silicone-on-polariser: { clause: 6.4.5.2 item 2, class: major, group: assembly, zh: 硅胶覆盖上偏光片 }
  bond-overlap: { clause: 6.4.5.2 item 3, class: major, group: assembly, title: heat bond on under half the pad, zh: 热压接触不足一半 }
  holder-damage: { clause: 6.4.5.2 item 4, class: major, group: assembly, title: tilted or cracked holder, zh: 支架歪斜或破裂 }
  scalded-polariser: { clause: 6.4.5.2 item 5, class: major, group: polariser, zh: 偏光片烫伤 }
  wrong-dimensions: { clause: 6.4.5.2 item 6, class: major }
  silicone-too-high: { clause: 6.4.5.2 item 7, class: minor, group: assembly, zh: 硅胶高于上偏光片 }
  missing-tape: { clause: 6.4.5.2 item 8, class: minor, group: assembly, zh: 漏贴胶带 }
  wrong-label: { clause: 6.4.5.2 item 9, class: minor, group: marking, title: "wrong, misplaced or missing label", zh: 标签错误、贴偏或漏贴 }
  unreadable-label: { clause: 6.4.5.2 item 10, class: minor, group: marking, title: label does not scan or rubs off, zh: 标签无法扫描或掉墨 }

  # 6.4.5.3: the glass
  crack: { clause: 6.4.5.3 item 1, class: major }
  rainbow: { clause: 6.4.5.3 item 2, class: minor, form: sample }
  cog-silicone-missing: { clause: 6.4.5.3 item 8, class: major, group: glass, title: no silicone on the COG, zh: COG 漏涂硅胶 }
  fpc-open: { clause: 6.4.5.3 item 9, class: major, group: connector, title: FPC open or shorted, zh: FPC 开路或短路 }
  cog-cover: { clause: 6.4.5.3 item 10, class: minor, group: glass, title: COG tracks badly covered or dirty, zh: COG 走线保护不良 }
  shade-tape-short: { clause: 6.4.5.3 item 11, class: minor, group: glass, title: shading tape leaves the IC bare, zh: 遮光胶带未盖住 IC }
  shade-tape-bubble: { clause: 6.4.5.3 item 11, class: minor, group: glass, zh: 遮光胶带气泡, accept: size < 0.5 }
  cog-tape-missing: { clause: 6.4.5.3 item 12, class: minor, group: glass, title: shading or protective tape missing, zh: 漏贴遮光或保护胶带 }
  polariser-position: { clause: 6.4.5.3 item 14, class: minor, group: polariser, title: polariser misplaced or of the wrong size, zh: 偏光片尺寸或位置不符 }
  print-broken: { clause: 6.4.5.3 item 15, class: minor, group: marking, zh: 丝印断线 }
  print-burr: { clause: 6.4.5.3 item 16, class: minor, group: marking, zh: 丝印毛刺, reject: deviation > line-width / 4 }
  print-spot: { clause: 6.4.5.3 item 17, group: marking, zh: 丝印点或针孔, as: pinhole }
  print-width: { clause: 6.4.5.3 item 18, class: minor, group: marking, zh: 丝印过粗或过细, reject: deviation > line-width / 2 }
  print-uneven: { clause: 6.4.5.3 item 19, class: minor, group: marking, zh: 丝印粗细不均, reject: deviation > line-width / 3 }
  glass-reversed: { clause: 6.4.5.3 item 20, class: major, group: glass, zh: LCD 装反 }
  lc-leak: { clause: 6.4.5.3 item 21, class: major }
  dirt: { clause: 6.4.5.3 item 22, class: minor, group: surface, title: fingerprint or dirt, zh: 指纹或脏污 }

  # 6.4.5.4: the board
  cob-fingers-bare: { clause: 6.4.5.4 item 1, class: major, group: board, title: COB fingers bare, zh: COB 金手指外露 }
  cob-ic-exposed: { clause: 6.4.5.4 item 2, class: major, group: board, title: COB pinhole down to the IC, zh: COB 针孔深及 IC }
  cob-scratch: { clause: 6.4.5.4 item 3, class: minor, group: board, title: COB scratch, zh: COB 划伤 }
  cob-pinhole: { clause: 6.4.5.4 item 4, class: minor, group: board, title: COB pinhole, zh: COB 针孔, accept: size < 0.2 }
  cob-dirt: { clause: 6.4.5.4 item 4, class: minor, group: board, title: foreign matter on the COB, zh: COB 异物 }
  cob-height: { clause: 6.4.5.4 item 5, class: minor, group: board, title: COB too high, zh: COB 超高 }
  cob-overflow: { clause: 6.4.5.4 item 6, class: minor, group: board, title: COB resin outside its ring, zh: COB 胶超出丝印圈 }
  solder-in-hole: { clause: 6.4.5.4 item 7, class: minor, group: soldering, title: solder left in a screw hole, zh: 螺丝孔残锡 }
  poor-solder: { clause: 6.4.5.4 item 8, class: unstated, group: soldering, title: soldering below IPC-610D, zh: 焊接不符合 IPC-610D }

  # 6.4.5.5: the bezel
  bezel-material: { clause: 6.4.5.5 item 1, class: major, group: bezel, title: "wrong bezel material, finish or colour", zh: 铁框材质、表面或颜色不符 }
  bezel-tab-cracked: { clause: 6.4.5.5 item 2, class: major, group: bezel, zh: 铁框扭脚断裂 }
  bezel-tab-reversed: { clause: 6.4.5.5 item 3, class: major, group: bezel, zh: 铁框扭脚方向错误 }
  bezel-damage: { clause: 6.4.5.5 item 4, class: major, group: bezel, title: "rusty, bent or soiled bezel", zh: 铁框氧化、变形或脏污 }
  bezel-scratch: { clause: 6.4.5.5 item 5, class: minor, group: bezel, title: bezel scratched to the metal, zh: 铁框划伤露底 }
  bezel-burr: { clause: 6.4.5.5 item 6, class: minor, group: bezel, title: bezel burr in the viewing area, zh: 铁框毛刺进入可视区 }
  copper-shavings: { clause: 6.4.5.5 item 7, class: minor, group: bezel, zh: 铜屑未清除 }

  # 6.4.5.6: connectors
  pin-damage: { clause: 6.4.5.6 item 1, class: major, group: connector, title: "oxidised, dirty, bent or cracked pin", zh: 引脚氧化、脏污、弯曲或断裂 }
  tcp-broken: { clause: 6.4.5.6 item 2, class: major, group: connector, title: TCP chip broken or torn off, zh: TCP 芯片破损或脱落 }
  fpc-damage:
    { clause: 6.4.5.6 items 3 and 5, class: { circuit-broken: major, otherwise: minor }, group: connector,
      title: damaged FPC or TCP, zh: FPC 或 TCP 破损 }
  stiffener: { clause: 6.4.5.6 item 4, class: minor, group: connector, title: loose or wrong stiffener, zh: 补强板不牢或尺寸不符 }
  heat-seal-damage:
    { clause: 6.4.5.6 items 6 and 10, class: { circuit-broken: major, otherwise: minor }, group: connector,
      zh: 热压纸破损 }
  heat-seal-silicone-missing: { clause: 6.4.5.6 item 7, class: major, group: connector, zh: 热压处漏涂硅胶 }
  heat-seal-inclusion:
    { clause: 6.4.5.6 item 8, class: major, group: connector, zh: 热压处异物或气泡,
      note: "Foreign matter or a bubble over more than half a track, or one that lifts the surface.",
      note-zh: 异物或气泡超过走线的一半，或使表面不平。 }
  heat-seal-offset:
    { clause: 6.4.5.6 item 8, class: major, group: connector, zh: 热压偏位,
      note: "Off by more than 1/3 of the track width or 1/4 of the bond height, or askew by more than 1/8 of it.",
      note-zh: 偏移超过走线宽度的 1/3 或热压高度的 1/4，或倾斜超过热压高度的 1/8。 }
  heat-seal-dirt: { clause: 6.4.5.6 item 11, class: minor, group: connector, zh: 热压纸脏污 }
  connector-loose: { clause: 6.4.5.6 item 12, class: major, group: connector, zh: 连接器松动 }
  pin-tilted: { clause: 6.4.5.6 item 13, class: major, group: connector, title: pin too tilted to mate, zh: 插针歪斜无法装配 }
  connector-broken: { clause: 6.4.5.6 item 14, class: major, group: connector, zh: 连接器破损 }

  # 6.4.5.7: backlight and glue
  backlight-size: { clause: 6.4.5.7 item 1, class: major, group: backlight, title: backlight of the wrong size, zh: 背光尺寸不符 }
  backlight-damage: { clause: 6.4.5.7 item 2, class: major, group: backlight, zh: 背光破损或弯曲 }
  backlight-spot: { clause: 6.4.5.7 item 3, group: backlight, zh: 背光点缺陷, as: spot }
  backlight-line: { clause: 6.4.5.7 item 3, group: backlight, zh: 背光划伤, as: line }
  wrong-glue: { clause: 6.4.5.7 item 5, class: major, group: assembly, form: sample, zh: 点胶与图纸或样品不符 }
  too-little-glue: { clause: 6.4.5.7 item 6, class: minor, group: assembly, zh: 胶量不足 }
  glue-colour: { clause: 6.4.5.7 item 7, class: major, group: assembly, form: sample, zh: 胶色不符 }

measurements:
  five-points: { title: luminance at five points, zh: 五点亮度, clause: 6.4.5.1 item 13, unit: cd/m², points: 5 }
  uniformity:
    { clause: 6.4.5.1 item 13, class: minor, unit: "%", min: 70, from: 100 * min(five-points) / max(five-points) }
  bezel-tab-angle: { zh: 铁框扭脚角度, clause: 6.4.5.5 item 7, class: minor, unit: °, min: 30, max: 70 }
  pull-force: { zh: 剥离力, clause: 6.4.5.6 item 9, unit: gf }
  bond-length: { title: length of the heat seal, zh: 热压长度, clause: 6.4.5.6 item 9, unit: cm }
  pull-strength: { zh: 剥离强度, clause: 6.4.5.6 item 9, class: major, unit: gf/cm, above: 500, from: pull-force / bond-length }
  pull-residue: { title: heat seal left on the tracks, zh: 剥离后残留率, clause: 6.4.5.6 item 9, class: major, unit: "%", min: 70 }

reliability:
  clause: "6.5"
  criteria:
    current: { title: current below twice its first value, zh: 电流低于初始值的两倍, measurement: supply-current, passes: after < 2 * before }
    appearance: { title: no cosmetic defect, zh: 无外观缺陷 }
    function: { title: normal display after a restart, zh: 重新上电后显示正常 }

assumptions:
  - clause: 6.4.5.3 item 3
    text: The positive, middle-size spot table stops at 0.35, so a larger spot fails. Lit and dim spots use this table too.
    zh: 正显中尺寸的点缺陷表止于 0.35，更大的点判为不合格。显示点缺陷和模糊点也用此表。
  - clause: 6.4.5.3 items 3 and 4
    text: In zone B the size limits are 1.5 times those of zone A, and the two zones share their counts.
    zh: B 区的尺寸限值为 A 区的 1.5 倍，两区合并计数。
  - clause: 6.4.5.1 item 6
    text: Spacing is from centre to centre, between counted defects of one table. A pinhole's area is that of an ellipse.
    zh: 间距按同一表中计数缺陷的中心距计算。针孔面积按椭圆计算。
  - clause: 6.4.5.1 item 5
    text: Of the two figures given for a fat or thin segment, 1/4 and 1/5 of its width, 1/4 is used.
    zh: 笔段变形给出了宽度的 1/4 和 1/5 两个数值，采用 1/4。
  - clause: 6.4.5.3 items 5 and 6
    text: The drawings are missing. W is taken as the pad length, and L as the distance from the corner to the first terminal.
    zh: 缺少图示。W 取端子长度，L 取角到首个端子的距离。
  - clause: 6.4.5.3 item 13
    text: A bubble in zone C is ignored, as one in zone B is.
    zh: C 区的气泡与 B 区一样忽略不计。
