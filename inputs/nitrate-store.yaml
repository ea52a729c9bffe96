# A made-up farm supplier's store of ammonium nitrate.
format: 1
facility:
  name: {en: Ammonium nitrate store, uk: Склад аміачної селітри}
  operator: {en: Example Agrochemicals LLC, uk: ТОВ «Приклад-Агрохім»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 240, width: 160}

substances:
  # Entry 2 of Seveso's list is the fertiliser grade.
  ammonium_nitrate: {entry: 2}
  diesel: {}

equipment:
  stacks:
    name: {en: Stacks of big bags, uk: Штабелі біг-бегів}
    at: [50, 110]
    type: store
    substance: ammonium_nitrate
    # One stack detonates. If the gaps cannot stop it spreading, enter them all as one.
    tonnes: 300
    count: 4
  lorry:
    name: {en: Loaded lorry, uk: Завантажений автомобіль}
    at: [120, 60]
    type: store
    substance: ammonium_nitrate
    tonnes: 22
  fuel:
    name: {en: Loaders' diesel tank, uk: Резервуар пального для навантажувачів}
    at: [200, 130]
    type: tank
    substance: diesel
    volume_m3: 10
    fill: 0.9
    bund_area_m2: 30
    losses: {instant: 600000, ten_minutes: 600000, hole: 50000}

# A store has no standard leaks, so its accidents are written out.
events:
  fire:
    name: {en: Fire in the store, uk: Пожежа на складі}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    probability: 1e-3
    error_factor: 3
    cause: technical
  not_put_out:
    name: {en: The fire reaches a stack, uk: Пожежа охоплює штабель}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    probability: 0.2
    cause: human
  confined:
    name: {en: The melt is fouled and confined, uk: Розплав забруднений і замкнений}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    probability: 0.03
    error_factor: 10
    cause: technical

gates:
  stack_detonates:
    name: {en: A stack detonates, uk: Детонація штабеля}
    and: [fire, not_put_out, confined]

accidents:
  stack:
    name: {en: Detonation after a fire, uk: Детонація внаслідок пожежі}
    equipment: stacks
    tree: stack_detonates
    scenarios:
      blast: {name: {en: Blast, uk: Ударна хвиля}, zone: {effect: detonation}, loss: 90000000}
  lorry_fire:
    name: {en: Detonation of a burning lorry, uk: Детонація під час пожежі автомобіля}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    equipment: lorry
    frequency: 1e-6
    error_factor: 10
    scenarios:
      blast: {name: {en: Blast, uk: Ударна хвиля}, zone: {effect: detonation}, loss: 15000000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  loader:
    name: {en: Loader driver, uk: Водій навантажувача}
    at: [80, 90]
    spread: 20
    shift: day
    presence: 0.21
    count: 4
  guard:
    name: {en: Guard, uk: Охоронець}
    at: [230, 15]
    presence: 0.21
    count: 4
    indoors: 0.7

population:
  village:
    name: {en: Village, uk: Село}
    polygon: [[400, -100], [800, -100], [800, 300], [400, 300]]
    count: 450
    day: 0.6

points:
  nearest_house: {name: {en: Nearest house, uk: Найближчий будинок}, at: [400, 110]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: {N: 12, NE: 13, E: 16, SE: 11, S: 10, SW: 10, W: 14, NW: 14}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 3, explosion: 5, toxicity: 2, reliability: 2}
  weights: {fire: 1.2, explosion: 2.0, toxicity: 0.8, reliability: 1.0}

measures:
  small_stacks:
    name: {en: "Smaller stacks, parted by walls", uk: "Менші штабелі, розділені стінами"}
    cost: 1400000
    life_years: 25
    set: {equipment.stacks.tonnes: 100, equipment.stacks.count: 12}
  deluge:
    name: {en: Fire alarm and deluge, uk: Пожежна сигналізація та дренчерна установка}
    cost: 900000
    cost_per_year: 30000
    barrier: {guards: [not_put_out], probability: 0.1}
  floor:
    name: {en: Concrete floor with no drains, uk: Бетонна підлога без приямків і каналів}
    cost: 500000
    barrier: {guards: [confined], probability: 0.5}

narrative:
  process:
    en: Bagged fertiliser is kept in four stacks, and loaded on lorries. The fumes of a fire are not assessed here.
    uk: Добриво в біг-бегах зберігають у чотирьох штабелях і вантажать на автомобілі. Токсичні продукти пожежі тут не оцінено.
  surroundings:
    en: The store stands in fields, 350 m west of a village.
    uk: Склад стоїть серед полів, за 350 м на захід від села.
