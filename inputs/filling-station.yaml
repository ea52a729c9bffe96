# A made-up filling station: buried tanks of petrol and diesel, and an LPG module above ground.
format: 1
facility:
  name: {en: Filling station, uk: Автозаправна станція з АГЗП}
  operator: {en: Example Fuel LLC, uk: ТОВ «Приклад-Пальне»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 80, width: 50}

substances:
  petrol: {}
  diesel: {}
  lpg: {butane_share: 0.5}

equipment:
  petrol_tanks:
    name: {en: Petrol tanks, uk: Резервуари бензину}
    at: [12, 38]
    type: underground_tank
    substance: petrol
    # The volume and the fill are those of one tank.
    volume_m3: 25
    fill: 0.95
    count: 2
    losses: {instant: 2500000}
  diesel_tank:
    name: {en: Diesel tank, uk: Резервуар дизельного палива}
    at: [20, 38]
    type: underground_tank
    substance: diesel
    volume_m3: 25
    fill: 0.95
    losses: {instant: 2500000}
  tanker:
    name: {en: Petrol tanker, uk: Бензовоз}
    at: [12, 28]
    type: road_tanker
    substance: petrol
    volume_m3: 16
    fill: 0.95
    diameter_mm: 80
    # 150 deliveries of an hour, on a kerbed pad.
    hours_per_year: 150
    bund_area_m2: 120
    losses: {instant: 6000000, rupture: 3000000}
  drain_hose:
    name: {en: Unloading hose, uk: Зливний рукав}
    at: [12, 32]
    type: hose
    fed_from: tanker
    diameter_mm: 80
    hours_per_year: 100
    isolation_minutes: 1
    bund_area_m2: 120
    losses: {rupture: 200000, hole: 10000}
  dispensers:
    name: {en: Petrol dispensers, uk: Паливороздавальні колонки}
    at: [36, 16]
    type: dispenser
    fed_from: petrol_tanks
    count: 4
    hours_per_year: 300
    # The pump gives 50 l/min, however large the hole.
    flow_m3_h: 3
    losses: {rupture: 20000, hole: 2000}
  lpg_tank:
    name: {en: LPG tank, uk: Резервуар СВГ}
    at: [70, 40]
    type: pressure_vessel
    substance: lpg
    volume_m3: 10
    fill: 0.85
    losses: {instant: 15000000, ten_minutes: 8000000, hole: 300000}
  lpg_tanker:
    name: {en: LPG tanker, uk: Газовоз}
    at: [70, 30]
    type: road_tanker
    substance: lpg
    volume_m3: 16
    fill: 0.85
    diameter_mm: 50
    hours_per_year: 70
    losses: {instant: 18000000, rupture: 9000000}
  lpg_hose:
    name: {en: LPG unloading hose, uk: Зливний рукав СВГ}
    at: [70, 35]
    type: hose
    fed_from: lpg_tanker
    diameter_mm: 32
    hours_per_year: 45
    isolation_minutes: 2
    losses: {rupture: 500000, hole: 20000}

staff:
  cashier:
    name: {en: Cashier, uk: Оператор-касир}
    at: [42, 38]
    presence: 0.21
    count: 4
    indoors: 0.9
  attendant:
    name: {en: Attendant, uk: Заправник}
    at: [44, 18]
    spread: 8
    presence: 0.21
    count: 4

population:
  customers:
    name: {en: Customers, uk: Клієнти}
    at: [36, 18]
    spread: 6
    # 900 regular customers, each there for a two-hundredth of the day: 4.5 at any moment.
    count: 900
    day: 0.005
    night: 0.0015
    indoors_day: 0.2
    indoors_night: 0.2
  road:
    name: {en: People on the road, uk: Люди на дорозі}
    route: [[-200, -20], [280, -20]]
    count: 2500
    day: 0.002
    night: 0.0005
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[-40, 130], [160, 130], [160, 230], [-40, 230]]
    count: 90
    day: 0.5

points:
  nearest_house: {name: {en: Nearest house, uk: Найближчий будинок}, at: [70, 130]}

ignition: by_rate
domino: yes  # count the vessels that a fire or a blast on the site destroys

weather:
  temperature_c: 10
  wind_from: {N: 13, NE: 9, E: 10, SE: 11, S: 13, SW: 11, W: 18, NW: 15}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 4, explosion: 4, toxicity: 1, reliability: 2}
  weights: {fire: 1.7, explosion: 1.6, toxicity: 0.6, reliability: 1.1}

measures:
  lpg_valve:
    name: {en: Remote shut-off on the LPG hose, uk: Дистанційний відсічний клапан на рукаві СВГ}
    cost: 80000
    set: {equipment.lpg_hose.isolation_minutes: 0.1}
  petrol_valve:
    name: {en: Emergency stop for unloading petrol, uk: Аварійне припинення зливу бензину}
    cost: 50000
    set: {equipment.drain_hose.isolation_minutes: 0.1}

narrative:
  process:
    en: Petrol and diesel are drained from road tankers into buried tanks. LPG is kept in a tank above ground.
    uk: Бензин і дизельне паливо зливають з автоцистерн у підземні резервуари. Скраплений газ зберігають у надземному резервуарі.
  surroundings:
    en: A road runs 20 m south of the site, and houses begin 80 m north of it.
    uk: За 20 м на південь від майданчика проходить дорога, за 80 м на північ починається житлова забудова.
