# A made-up sunflower oil mill: extraction with hexane indoors, and silos of meal.
format: 1
facility:
  name: {en: Oil extraction plant, uk: Олійноекстракційний завод}
  operator: {en: Example Oil Mill LLC, uk: ТОВ «Приклад-Олія»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 260, width: 170}

substances:
  hexane: {}

buildings:
  shop:
    name: {en: Extraction shop, uk: Екстракційний цех}
    polygon: [[50, 90], [80, 90], [80, 108], [50, 108]]
    height: 16
    air_changes_per_hour: 8

equipment:
  extractor:
    name: {en: Extractor, uk: Екстрактор}
    at: [58, 99]
    type: process_vessel
    # The miscella is taken as its solvent.
    substance: hexane
    tonnes: 18
    temperature_c: 55
    building: shop
    losses: {instant: 80000000, ten_minutes: 50000000, hole: 1000000}
  pump:
    name: {en: Miscella pumps, uk: Насоси місцели}
    at: [68, 95]
    type: pump
    fed_from: extractor
    count: 2
    pressure_barg: 2.5
    diameter_mm: 65
    flow_m3_h: 30
    isolation_minutes: 10
    building: shop
    losses: {rupture: 5000000, hole: 200000}
  solvent:
    name: {en: Solvent tanks, uk: Резервуари розчинника}
    at: [30, 145]
    type: underground_tank
    substance: hexane
    volume_m3: 50
    fill: 0.9
    count: 2
    losses: {instant: 3000000}
  tanker:
    name: {en: Solvent tanker, uk: Автоцистерна з розчинником}
    at: [45, 150]
    type: road_tanker
    substance: hexane
    tonnes: 15
    diameter_mm: 80
    hours_per_year: 30
    bund_area_m2: 100
    losses: {instant: 5000000, rupture: 2500000}
  silos:
    name: {en: Meal silos, uk: Силоси шроту}
    at: [170, 120]
    type: silo
    volume_m3: 1200
    # The pressure at which its roof or its vents open.
    burst_barg: 0.5
    count: 4

accidents:
  dust:
    name: {en: Dust explosion in a silo, uk: Вибух пилу в силосі}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    equipment: silos
    # For all four: a frequency that you write is not multiplied by the count.
    frequency: 4e-4
    error_factor: 10
    scenarios:
      blast: {name: {en: The silo bursts, uk: Руйнування силосу}, zone: {effect: burst}, loss: 20000000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  operator:
    name: {en: Extraction operator, uk: Апаратник-екстракторник}
    building: shop
    presence: 0.21
    count: 8
  silo_hand:
    name: {en: Silo operator, uk: Оператор елеватора шроту}
    at: [170, 98]
    spread: 10
    presence: 0.21
    count: 4
    indoors: 0.5
  clerk:
    name: {en: Office worker, uk: Працівник адміністрації}
    at: [230, 25]
    shift: day
    presence: 0.21
    count: 15
    indoors: 1

population:
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[-260, 0], [-70, 0], [-70, 220], [-260, 220]]
    count: 160
    day: 0.5

points:
  nearest_house: {name: {en: Nearest house, uk: Найближчий будинок}, at: [-70, 100]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: {N: 13, NE: 14, E: 16, SE: 10, S: 11, SW: 10, W: 13, NW: 13}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 5, explosion: 5, toxicity: 1, reliability: 3}
  weights: {fire: 1.6, explosion: 1.8, toxicity: 0.5, reliability: 1.1}

measures:
  gas_trip:
    name: {en: Stop the pumps on gas detection, uk: Зупинка насосів за загазованістю}
    cost: 400000
    cost_per_year: 20000
    set: {equipment.pump.isolation_minutes: 0.5}
  vents:
    name: {en: Explosion vents on the silos, uk: Вибухорозрядники на силосах}
    cost: 1100000
    set: {equipment.silos.burst_barg: 0.1}
  fans:
    name: {en: Stronger emergency fans, uk: Потужніша аварійна вентиляція}
    cost: 750000
    set: {buildings.shop.air_changes_per_hour: 20}

narrative:
  process:
    en: Warm hexane washes the oil out of the press cake, and is distilled off. The meal goes to four silos.
    uk: Олію вилучають із макухи підігрітим гексаном, який потім відганяють. Шрот надходить у чотири силоси.
  surroundings:
    en: The mill is at the edge of a town, whose houses begin 70 m west of the fence.
    uk: Завод стоїть на околиці міста; житлова забудова починається за 70 м на захід від огорожі.
