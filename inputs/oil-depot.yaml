# A made-up oil depot: fuel comes by rail, and leaves by road.
format: 1
facility:
  name: {en: Oil depot, uk: Нафтобаза}
  operator: {en: Example Oil Products LLC, uk: ТОВ «Приклад-Нафтопродукт»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 260, width: 180}

substances:
  petrol: {}
  diesel: {}

bunds:
  farm:
    name: {en: Tank farm bund, uk: Обвалування резервуарного парку}
    polygon: [[30, 100], [85, 100], [85, 155], [30, 155]]
    height: 1.2

equipment:
  petrol_1:
    name: {en: Petrol tank 1, uk: РВС-1000 № 1 (бензин)}
    at: [46, 140]
    # An anchor (&) names these keys, so that the next tanks can take them.
    <<: &tank
      type: tank
      substance: petrol
      volume_m3: 1000
      fill: 0.9
      # With a diameter, a tank of fuel has a fire on its top too.
      diameter: 10.4
      height: 12
      bund: farm
      losses: {instant: 70000000, ten_minutes: 60000000, hole: 400000}
  petrol_2:
    name: {en: Petrol tank 2, uk: РВС-1000 № 2 (бензин)}
    at: [69, 140]
    <<: *tank
  diesel_tank:
    name: {en: Diesel tank, uk: РВС-1000 № 3 (дизельне паливо)}
    at: [57, 115]
    <<: *tank
    substance: diesel
  rail_cars:
    name: {en: Rail tank cars, uk: Залізничні цистерни}
    at: [60, 30]
    type: rail_tanker
    substance: petrol
    tonnes: 52
    count: 3
    hours_per_year: 600
    diameter_mm: 150
    losses: {instant: 12000000, rupture: 8000000}
  pump:
    name: {en: Loading pump, uk: Насос наливу}
    at: [110, 90]
    type: pump
    fed_from: petrol_1
    pressure_barg: 3
    diameter_mm: 100
    # This bounds the leaks of the line and the arm too.
    flow_m3_h: 90
    hours_per_year: 500
    isolation_minutes: 5
    bund_area_m2: 60
    losses: {rupture: 1500000, hole: 100000}
  line:
    name: {en: Line to the loading bay, uk: Трубопровід до автоналиву}
    route: [[110, 90], [180, 90], [180, 60]]
    type: pipe
    fed_from: pump
    diameter_mm: 100
    isolation_minutes: 5
    losses: {rupture: 1500000, hole: 100000}
  arm:
    name: {en: Loading arm, uk: Наливний стояк}
    at: [180, 58]
    type: loading_arm
    fed_from: line
    diameter_mm: 100
    hours_per_year: 500
    isolation_minutes: 2
    losses: {rupture: 1000000, hole: 30000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  operator:
    name: {en: Tank farm operator, uk: Оператор товарний}
    at: [100, 90]
    spread: 25
    presence: 0.21
    count: 4
  filler:
    name: {en: Filler, uk: Зливальник-наливальник}
    at: [178, 52]
    spread: 6
    shift: day
    presence: 0.21
    count: 2
  clerk:
    name: {en: Office worker, uk: Працівник адміністрації}
    at: [235, 150]
    shift: day
    presence: 0.21
    count: 6
    indoors: 1

population:
  works:
    name: {en: Timber yard, uk: Склад пиломатеріалів}
    at: [60, -45]
    spread: 15
    count: 12
    night: 0.1
    indoors_day: 0.3
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[-60, 330], [240, 330], [240, 480], [-60, 480]]
    count: 200
    day: 0.5

points:
  nearest_house: {name: {en: Nearest house, uk: Найближчий будинок}, at: [57, 330]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: {N: 11, NE: 12, E: 15, SE: 12, S: 10, SW: 11, W: 15, NW: 14}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 5, explosion: 3, toxicity: 1, reliability: 2}
  weights: {fire: 2.0, explosion: 1.3, toxicity: 0.6, reliability: 1.1}

measures:
  rail_bund:
    name: {en: Bund under the rail siding, uk: Обвалування залізничної естакади}
    cost: 900000
    life_years: 25
    set: {equipment.rail_cars.bund_area_m2: 400}
  fast_valves:
    name: {en: Automatic stop of the pump on a leak, uk: Автоматична зупинка насоса в разі витоку}
    cost: 450000
    set:
      equipment.pump.isolation_minutes: 0.5
      equipment.line.isolation_minutes: 0.5
      equipment.arm.isolation_minutes: 0.5

narrative:
  process:
    en: Fuel is drained from rail tank cars into three tanks in one bund, and pumped into road tankers.
    uk: Пальне зливають із залізничних цистерн у три резервуари в спільному обвалуванні й наливають насосом в автоцистерни.
  surroundings:
    en: A timber yard lies beyond the siding, and houses begin 150 m north of the fence.
    uk: За під’їзною колією розташований склад пиломатеріалів, за 150 м на північ від огорожі починається житлова забудова.
