# A made-up LPG depot with a village beside it. The coordinates are made up too.
format: 1
facility:
  name: {en: LPG depot, uk: База зрідженого газу}
  operator: {en: Example Gas LLC, uk: ТОВ «Приклад-Газ»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  horizon_years: 15
  made_up: true

site:
  length: 220
  width: 150
  latitude: 49.0
  longitude: 32.0
  outlines:
    office:
      name: {en: Office, uk: Адмінбудівля}
      points: [[180, 15], [210, 15], [210, 32], [180, 32]]
    road:
      name: {en: Road, uk: Дорога}
      points: [[260, -500], [260, 700]]
      closed: false

substances:
  lpg: {tonnes: 100}
  diesel: {tonnes: 40}

equipment:
  tank_1:
    name: {en: Tank 1, uk: Резервуар 1}
    at: [45, 110]
    <<: &tank
      type: pressure_vessel
      substance: lpg
      tonnes: 42
      losses: {instant: 60000000, ten_minutes: 40000000, hole: 1500000}
  tank_2:
    name: {en: Tank 2, uk: Резервуар 2}
    at: [45, 90]
    <<: *tank
  pump:
    name: {en: Transfer pump, uk: Насос перекачування}
    at: [80, 95]
    type: pump
    fed_from: tank_1
    pressure_barg: 12
    diameter_mm: 50
    isolation_minutes: 5
    losses: {rupture: 4000000, hole: 300000}
  line:
    name: {en: Line to the loading bay, uk: Трубопровід до естакади}
    route: [[80, 95], [115, 95], [115, 70], [126, 70]]
    type: pipe
    fed_from: tank_1
    pressure_barg: 12
    diameter_mm: 50
    isolation_minutes: 5
    losses: {rupture: 4000000, hole: 300000}
  tanker:
    name: {en: Road tanker, uk: Автоцистерна}
    at: [130, 70]
    type: road_tanker
    substance: lpg
    tonnes: 16
    diameter_mm: 50
    # 600 loads, of an hour and a half at the bay.
    hours_per_year: 900
    losses: {instant: 25000000, rupture: 15000000}
  loading_hose:
    name: {en: Loading hose, uk: Наливний рукав}
    at: [128, 70]
    type: hose
    fed_from: line
    diameter_mm: 50
    hours_per_year: 600
    isolation_minutes: 2
    losses: {hole: 50000}
  diesel_tank:
    name: {en: Diesel tank, uk: Резервуар дизельного палива}
    at: [60, 25]
    type: tank
    substance: diesel
    tonnes: 40
    bund_area_m2: 120
    losses: {instant: 3000000, ten_minutes: 3000000, hole: 100000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}
  night: {name: {en: Night watch, uk: Нічна варта}, share: 0.56, period: night}

staff:
  filler:
    name: {en: Filler, uk: Зливальник-наливальник}
    at: [125, 62]
    spread: 8
    shift: day
    presence: 0.21
    count: 2
  clerk:
    name: {en: Office worker, uk: Працівник адміністрації}
    at: [195, 23]
    shift: day
    presence: 0.21
    count: 4
    indoors: 1
  watchman:
    name: {en: Watchman, uk: Сторож}
    at: [205, 60]
    spread: 20
    shift: night
    presence: 0.19
    count: 3
    indoors: 0.5

population:
  village:
    name: {en: Village, uk: Село}
    polygon: [[330, 60], [640, 20], [680, 380], [360, 420]]
    count: 350
    day: 0.6
  farm:
    name: {en: Farm, uk: Ферма}
    at: [-170, -130]
    spread: 20
    count: 8
    night: 0.25
    indoors_day: 0.4

points:
  school: {name: {en: School, uk: Школа}, at: [400, 110]}

weather:
  temperature_c: 10
  wind_from: [0.08, 0.07, 0.07, 0.08, 0.08, 0.07, 0.07, 0.07, 0.09, 0.12, 0.11, 0.09]
  classes:
    B3: {stability: B, speed_m_s: 3, day: 0.25, night: 0}
    D5: {stability: D, speed_m_s: 5, day: 0.6, night: 0.5}
    D9: {stability: D, speed_m_s: 9, day: 0.15, night: 0.1}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

ignition: by_rate
assumptions: {leak_error_factor: 5}

events:
  drive_off:
    name: {en: The tanker drives off while coupled, uk: Від’їзд цистерни з приєднаним рукавом}
    probability: 2e-6
    error_factor: 5
    cause: human
  hose_burst:
    name: {en: The hose bursts, uk: Розрив рукава}
    parts: {high_pressure_hose: 1}
    hours: 1
    error_factor: 3
    cause: technical
  flow_valve:
    name: {en: The excess-flow valve fails, uk: Відмова швидкісного клапана}
    probability: 0.06
    error_factor: 2
    cause: technical
  no_stop:
    name: {en: The filler does not stop the flow, uk: Оператор не зупиняє перекачування}
    probability: 0.2
    cause: human
  no_power:
    name: {en: The safety systems have no power, uk: Немає живлення систем безпеки}
    probability: 0.005
    cause: environmental
  deluge_pump:
    name: {en: The deluge pump does not start, uk: Насос зрошення не запускається}
    probability: 0.05
    error_factor: 2
    cause: technical

gates:
  hose_release:
    name: {en: Release from the hose, uk: Витік із рукава}
    and: [hose_open, flow_valve, no_shutdown]
  hose_open:
    name: {en: The hose is open, uk: Розгерметизація рукава}
    or: [drive_off, hose_burst]
  no_shutdown:
    name: {en: No emergency stop, uk: Немає аварійної зупинки}
    or: [no_stop, no_power]
  no_deluge:
    name: {en: The deluge fails, uk: Відмова зрошення}
    or: [deluge_pump, no_power]

accidents:
  hose:
    name: {en: Hose failure during loading, uk: Розрив рукава під час наливу}
    equipment: loading_hose
    # The fault tree takes the place of the hose's standard rupture.
    leak: rupture
    tree: hose_release
    demands_per_year: 600
    release: {hole_mm: 50, pipe_length: 5, minutes: 10}
    branches:
      fire:
        name: {en: Ignites at once, uk: Миттєве займання}
        probability: 0.2
      deluge:
        name: {en: The deluge fails, uk: Відмова зрошення}
        tree: no_deluge
      late:
        name: {en: Ignites later, uk: Відкладене займання}
        probability: 0.5
    scenarios:
      bleve:
        name: {en: The tanker bursts in the fire, uk: Руйнування цистерни в пожежі}
        when: {fire: yes, deluge: yes}
        zone: {profile: [[0, 1], [95, 1], [150, 0.2], [220, 0]]}
        loss: 25000000
      jet:
        name: {en: Jet fire, uk: Факельне горіння}
        when: {fire: yes, deluge: no}
        zone: {effect: jet_fire}
        loss: 3000000
      flash:
        name: {en: Flash fire, uk: Пожежа-спалах}
        when: {fire: no, late: yes}
        zone: {effect: flash_fire}
        loss: 2000000

experts:
  scores: {fire: 5, explosion: 5, toxicity: 1, reliability: 2}
  weights: {fire: 1.6, explosion: 1.7, toxicity: 0.6, reliability: 1.1}

measures:
  breakaway:
    name: {en: Breakaway coupling, uk: Розривна муфта}
    cost: 90000
    barrier: {guards: [drive_off], probability: 0.02}
  gas_trip:
    name: {en: Automatic stop on gas detection, uk: Автоматична зупинка за загазованістю}
    cost: 420000
    cost_per_year: 15000
    barrier: {guards: [no_stop], probability: 0.05}
  ex_rated:
    name: {en: Explosion-proof lighting at the bay, uk: Вибухозахищене освітлення естакади}
    cost: 150000
    barrier: {guards: [hose.late], probability: 0.5}
  diesel_pump:
    name: {en: Diesel-driven deluge pump, uk: Дизельний насос зрошення}
    cost: 600000
    barrier: {guards: [no_deluge], probability: 0.1}
  fast_valves:
    name: {en: Quick-closing valves at the tanks, uk: Швидкодійні відсічні клапани на резервуарах}
    cost: 750000
    cost_per_year: 20000
    set: {equipment.pump.isolation_minutes: 0.25, equipment.line.isolation_minutes: 0.25}
  move_pump:
    name: {en: Move the pump away from the bay, uk: Перенесення насоса далі від естакади}
    cost: 260000
    set: {equipment.pump.at: [25, 100]}

narrative:
  process:
    en: LPG is kept under its own pressure in two tanks, and pumped into road tankers 600 times a year.
    uk: Зріджений газ зберігають під власним тиском у двох резервуарах і наливають в автоцистерни 600 разів на рік.
  surroundings:
    en: The land is flat and open. A road runs 40 m east of the fence, and the village begins 110 m east of it.
    uk: Місцевість рівна й відкрита. За 40 м на схід від огорожі проходить дорога, за 110 м починається село.
