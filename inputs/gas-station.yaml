# A made-up gas distribution station, with the last kilometre of its buried main.
format: 1
facility:
  name: {en: Gas distribution station, uk: Газорозподільна станція}
  operator: {en: Example Gas Transport LLC, uk: ТОВ «Приклад-Трансгаз»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 70, width: 50}

substances:
  methane: {name: {en: Natural gas, uk: Природний газ}}

buildings:
  hall:
    name: {en: Regulator hall, uk: Блок редукування}
    polygon: [[34, 20], [46, 20], [46, 28], [34, 28]]
    height: 4
    air_changes_per_hour: 8

equipment:
  main:
    name: {en: Branch main DN 300, uk: Газопровід-відвід DN 300}
    # A pipeline needs no contents: a rupture is fed from both ends.
    type: pipeline
    route: [[-900, 325], [-500, 25], [0, 25]]
    buried: true
    substance: methane
    pressure_barg: 5.4 MPa
    diameter_mm: 300
    losses: {rupture: 15000000, hole: 800000}
  inlet:
    name: {en: Inlet pipework, uk: Вузол перемикання}
    at: [12, 25]
    type: pipe
    fed_from: main
    diameter_mm: 150
    length: 30
    isolation_minutes: 15
    losses: {rupture: 6000000, hole: 200000}
  filters:
    name: {en: Dust catchers, uk: Пиловловлювачі}
    at: [24, 25]
    type: pressure_vessel
    substance: methane
    pressure_barg: 5.4 MPa
    volume_m3: 1.5
    count: 2
    losses: {instant: 5000000, ten_minutes: 500000, hole: 100000}
  regulators:
    name: {en: Regulator runs, uk: Лінії редукування}
    at: [40, 24]
    type: pipe
    fed_from: inlet
    diameter_mm: 80
    length: 8
    count: 2
    isolation_minutes: 15
    building: hall
    losses: {rupture: 6000000, hole: 300000}

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  operator:
    name: {en: Station operator, uk: Оператор ГРС}
    at: [62, 8]
    spread: 5
    presence: 0.21
    count: 4
    indoors: 0.8
  fitter:
    name: {en: Instrument fitter, uk: Слюсар КВПіА}
    building: hall
    shift: day
    presence: 0.03

population:
  village:
    name: {en: Village, uk: Село}
    polygon: [[-450, -330], [-100, -330], [-100, -125], [-450, -125]]
    count: 220
    day: 0.6
  road:
    name: {en: People on the road, uk: Люди на дорозі}
    route: [[-300, -120], [-300, 400]]
    count: 1.5
    night: 0.2

points:
  crossing: {name: {en: Road crossing, uk: Перехід під дорогою}, at: [-300, 25]}
  nearest_house: {name: {en: Nearest house, uk: Найближчий будинок}, at: [-250, -125]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: {N: 10, NE: 9, E: 11, SE: 14, S: 12, SW: 11, W: 18, NW: 15}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 4, explosion: 4, toxicity: 1, reliability: 2}
  weights: {fire: 1.6, explosion: 1.7, toxicity: 0.5, reliability: 1.2}

measures:
  lower_pressure:
    name: {en: Lower the main's pressure to 4 MPa, uk: Зниження тиску у відводі до 4 МПа}
    cost: 1500000
    set: {equipment.main.pressure_barg: 40, equipment.filters.pressure_barg: 40}
  bury_inlet:
    name: {en: Bury the inlet pipework, uk: Підземне прокладання вхідного вузла}
    cost: 850000
    life_years: 25
    set: {equipment.inlet.buried: true}
  move_operator:
    name: {en: Remote control from the far corner of the site, uk: Дистанційне керування з віддаленої операторної}
    cost: 1200000
    life_years: 25
    set: {staff.operator.at: [70, 0], staff.operator.indoors: 0.95}

narrative:
  process:
    en: Gas from the branch main is cleaned, and its pressure is lowered for the town's network.
    uk: Газ із газопроводу-відводу очищують і знижують його тиск для подачі в міську мережу.
  surroundings:
    en: The main crosses fields and one road. A village lies 150 m south of it.
    uk: Газопровід проходить полями й перетинає одну дорогу. За 150 м на південь від нього лежить село.
