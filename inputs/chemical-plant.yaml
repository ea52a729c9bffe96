# A made-up small plant that makes resins and blends solvents.
format: 1
facility:
  name: {en: Resin and solvent plant, uk: Завод смол і розчинників}
  operator: {en: Example Chemicals LLC, uk: ТОВ «Приклад-Хім»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 180, width: 120}

substances:
  toluene: {}
  # Kept hot, the same liquid counts in a stricter Seveso category.
  hot_toluene:
    name: {en: Hot toluene, uk: Гарячий толуол}
    cas: 108-88-3
    categories: [P5b]
  ethyl_acetate: {}
  acetone: {}
  # A solution goes by its share by mass.
  hydrochloric_acid: {concentration: 0.35}
  aqueous_ammonia: {concentration: 0.25}

bunds:
  solvents:
    name: {en: Solvent bund, uk: Обвалування складу розчинників}
    polygon: [[20, 80], [38, 80], [38, 94], [20, 94]]
    height: 0.8

buildings:
  shop:
    name: {en: Synthesis shop, uk: Цех синтезу}
    polygon: [[70, 60], [100, 60], [100, 78], [70, 78]]
    height: 9
    air_changes_per_hour: 8

equipment:
  toluene_tank:
    name: {en: Toluene tank, uk: Резервуар толуолу}
    at: [25, 87]
    type: tank
    substance: toluene
    volume_m3: 50
    fill: 0.9
    bund: solvents
    losses: {instant: 5000000, ten_minutes: 4000000, hole: 150000}
  acetate_tank:
    name: {en: Ethyl acetate tank, uk: Резервуар етилацетату}
    at: [33, 87]
    type: tank
    substance: ethyl_acetate
    volume_m3: 50
    fill: 0.9
    bund: solvents
    losses: {instant: 4000000, ten_minutes: 3000000, hole: 100000}
  reactor:
    name: {en: Reactor, uk: Реактор}
    at: [80, 69]
    type: process_vessel
    substance: hot_toluene
    tonnes: 4
    temperature_c: 105
    building: shop
    losses: {instant: 25000000, ten_minutes: 15000000, hole: 400000}
  drums:
    name: {en: Drums of acetone, uk: Бочки з ацетоном}
    at: [120, 100]
    type: drum
    substance: acetone
    volume_m3: 0.2
    count: 40
    losses: {instant: 50000, hole: 20000}
  acid_tank:
    name: {en: Hydrochloric acid tank, uk: Резервуар соляної кислоти}
    at: [30, 25]
    type: tank
    substance: hydrochloric_acid
    volume_m3: 25
    fill: 0.9
    losses: {instant: 2000000, ten_minutes: 2000000, hole: 100000}
  ammonia_tank:
    name: {en: Aqueous ammonia tank, uk: Резервуар аміачної води}
    at: [75, 25]
    type: tank
    substance: aqueous_ammonia
    volume_m3: 16
    fill: 0.9
    bund_area_m2: 36
    losses: {instant: 800000, ten_minutes: 800000, hole: 50000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  operator:
    name: {en: Reactor operator, uk: Апаратник синтезу}
    building: shop
    presence: 0.21
    count: 8
  storekeeper:
    name: {en: Storekeeper, uk: Комірник}
    at: [50, 55]
    spread: 20
    shift: day
    presence: 0.21
    count: 2
  clerk:
    name: {en: Office worker, uk: Працівник адміністрації}
    at: [160, 20]
    shift: day
    presence: 0.21
    count: 10
    indoors: 1

population:
  garage:
    name: {en: Haulage depot, uk: Автопідприємство}
    polygon: [[0, -90], [100, -90], [100, -20], [0, -20]]
    count: 30
    night: 0.1
    indoors_day: 0.6
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[480, -50], [700, -50], [700, 250], [480, 250]]
    count: 500
    day: 0.5

points:
  gate: {name: {en: Gate of the haulage depot, uk: Прохідна автопідприємства}, at: [40, -20]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: {N: 14, NE: 10, E: 11, SE: 12, S: 12, SW: 10, W: 16, NW: 15}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 4, explosion: 3, toxicity: 3, reliability: 3}
  weights: {fire: 1.4, explosion: 1.2, toxicity: 1.4, reliability: 1.0}

measures:
  acid_bund:
    name: {en: Bund for the acid tank, uk: Обвалування резервуара кислоти}
    cost: 280000
    life_years: 25
    set: {equipment.acid_tank.bund_area_m2: 40}
  bury:
    name: {en: Bury the toluene tank, uk: Підземне розміщення резервуара толуолу}
    cost: 900000
    life_years: 25
    set: {equipment.toluene_tank.buried: true}
  control_room:
    name: {en: Control room outside the shop, uk: Операторна за межами цеху}
    cost: 1500000
    life_years: 25
    set: {staff.operator.building: null, staff.operator.at: [135, 45], staff.operator.indoors: 0.8}

narrative:
  process:
    en: Resins are made in batches in hot toluene. Solvents are kept in tanks and drums, and acid and aqueous ammonia in tanks.
    uk: Смоли синтезують періодичним способом у гарячому толуолі. Розчинники зберігають у резервуарах і бочках, кислоту й аміачну воду — у резервуарах.
  surroundings:
    en: The plant is on an industrial estate, beside a haulage depot. Houses begin 300 m east of the fence.
    uk: Завод розташований у промисловій зоні, поряд з автопідприємством. Житлова забудова починається за 300 м на схід від огорожі.
