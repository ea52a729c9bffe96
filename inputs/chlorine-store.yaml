# A made-up chlorine store of a waterworks, with its drums indoors.
format: 1
facility:
  name: {en: Chlorine store, uk: Витратний склад хлору}
  operator: {en: Example Waterworks, uk: КП «Приклад-Водоканал»}
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 200, width: 140}

substances:
  chlorine: {}

buildings:
  store:
    name: {en: Drum store, uk: Склад контейнерів}
    polygon: [[30, 80], [54, 80], [54, 92], [30, 92]]
    height: 6
    # With the emergency fans running.
    air_changes_per_hour: 12
  laboratory:
    name: {en: Laboratory, uk: Лабораторія}
    polygon: [[150, 20], [180, 20], [180, 34], [150, 34]]
    height: 6
    air_changes_per_hour: 1

equipment:
  drums:
    name: {en: Chlorine drums, uk: Контейнери з хлором}
    at: [38, 86]
    type: drum
    substance: chlorine
    # In each of the ten. They fail one at a time.
    tonnes: 0.96
    count: 10
    building: store
    losses: {instant: 2500000, hole: 600000}
  header:
    name: {en: Line to the evaporator, uk: Хлоропровід до випарника}
    at: [48, 86]
    type: pipe
    fed_from: drums
    diameter_mm: 10
    length: 15
    isolation_minutes: 10
    building: store
    losses: {rupture: 400000, hole: 30000}
  delivery:
    name: {en: Drums being unloaded, uk: Контейнери на розвантаженні}
    at: [24, 86]
    type: drum
    substance: chlorine
    tonnes: 0.96
    count: 4
    hours_per_year: 60
    losses: {instant: 4000000, hole: 1000000}

accidents:
  drop:
    name: {en: A dropped drum loses its valve, uk: Падіння контейнера з відривом вентиля}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    equipment: delivery
    frequency: 2e-5
    error_factor: 10
    release: {hole_mm: 8}
    loss: 1000000

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  operator:
    name: {en: Chlorinator operator, uk: Оператор хлораторної установки}
    building: store
    # Only the hours spent in the store.
    presence: 0.04
    count: 4
  fitter:
    name: {en: Fitter, uk: Слюсар-ремонтник}
    at: [80, 70]
    spread: 20
    shift: day
    presence: 0.21
    count: 2
  analyst:
    name: {en: Laboratory assistant, uk: Лаборант}
    building: laboratory
    shift: day
    presence: 0.21
    count: 5

population:
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[360, -40], [600, -40], [600, 260], [360, 260]]
    count: 400
    day: 0.5

points:
  nursery: {name: {en: Nursery school, uk: Дитячий садок}, at: [380, 90]}

weather:
  temperature_c: 10
  wind_from: {N: 12, NE: 10, E: 12, SE: 11, S: 10, SW: 11, W: 19, NW: 15}
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

assumptions: {leak_error_factor: 5}

experts:
  scores: {fire: 1, explosion: 1, toxicity: 5, reliability: 3}
  weights: {fire: 0.7, explosion: 0.7, toxicity: 2.3, reliability: 1.3}

measures:
  scrubber:
    name: {en: Scrubber on the emergency fans, uk: Санітарна колона на аварійній вентиляції}
    cost: 1800000
    cost_per_year: 60000
    set:
      buildings.store.scrubber: {efficiency: 0.99, failure: 0.05}
  shut_off:
    name: {en: Gas detectors with shut-off valves, uk: Газоаналізатори з відсічними клапанами}
    cost: 320000
    set: {equipment.header.isolation_minutes: 0.5}
  hoist:
    name: {en: Hoist with a second brake, uk: Таль із другим гальмом}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    cost: 250000
    set: {accidents.drop.frequency: 5e-6}

narrative:
  process:
    en: Liquid chlorine comes by road in drums, and is drawn from one at a time to disinfect water.
    uk: Рідкий хлор привозять автотранспортом у контейнерах і відбирають з одного контейнера для знезараження води.
  surroundings:
    en: The land is flat. Houses and a nursery school stand over 300 m east of the store.
    uk: Місцевість рівна. Житлові будинки й дитячий садок стоять більш ніж за 300 м на схід від складу.
