# A made-up facility that uses every section of format 1. This folder is never edited:
# later releases must read it, and give each key of result.json.
format: 1
language: uk
facility:
  name: {en: Gas store, uk: Склад газу}
  operator: ТОВ «Приклад»
  code: "00032112"
  address: Вигадана адреса
  currency: грн
  routine_loss: {pollution_charges: 1000, other: 500}
  horizon_years: 12
  discount_rate: 8 %
  made_up: yes
  source: Made up
site:
  length: 200
  width: 120
  latitude: 49
  longitude: 32
  map_step: 2
  outlines:
    road: {name: Дорога, points: [[0, 10], [200, 10]], closed: no}
substances:
  chlorine: {cas: 7782-50-5, tonnes: 1}
  fuel: {entry: 18, tonnes: 5, cas: 74-98-6, properties: {lower_flammable_limit: 0.02}}
  reagent: {tonnes: 0.5, categories: [H2, E1], isolated: yes, class_tonnes: [200, 50, 10]}
equipment:
  drum: {at: [40, 60], substance: chlorine, tonnes: 1, temperature_c: 10, liquid_head: 0.5}
  store: {at: [90, 60], substance: fuel, tonnes: 5, pressure_barg: 8, bund_area_m2: 60}
  pump:
    at: [100, 50]
    type: pump
    fed_from: store
    diameter_mm: 25
    isolation_minutes: 2
    direct_ignition: 0.1
    delayed_ignition: 0
    losses: {rupture: 200000}
    operator: fitter
    sensitive_to: [burnout, work_regime]
shifts:
  day: {share: 0.3, period: day}
staff:
  fitter: {at: [95, 55], spread: 6, presence: 0.2, count: 2, shift: day, experience_years: 7}
  guard: {at: [10, 20], presence: 0.25, indoors: 0.8}
population:
  houses: {count: 30, polygon: [[250, 0], [330, 0], [330, 90]], day: 0.5, indoors_night: 1}
  farm: {count: 3, at: [-90, 60], spread: 10}
points:
  gate: {at: [0, 10]}
weather:
  temperature_c: 12
  terrain: urban
  wind_from: [0.2, 0.2, 0.2, 0.4]
  wind_from_night: [0.25, 0.25, 0.25, 0.25]
  classes:
    D4: {stability: D, speed_m_s: 4, day: 1, night: 1}
events:
  slip: {probability: "4,2·10⁻³", cause: human, error_factor: 3}
  seal: {reliability: 0.99, cause: technical}
  hose: {parts: {high_pressure_hose: 2}}
  trip_a: &trip {failure_rate: 2e-6, test_interval_hours: 4380}
  trip_b: *trip
  motor: {mtbf_hours: 90000, permitted_probability: 0.05}
  wall: {life: {distribution: weibull, shape: 3, scale_hours: 2e6}, age_hours: 100000}
  valve: {failure_log: {failed_hours: [90000, 150000], survived_hours: [400000]}}
  frost: {house: yes}
gates:
  start: {or: [slip, hose, wall]}
  trips: {atleast: 2, of: [trip_a, trip_b, valve]}
  leak: {and: [start, trips, frost]}
  sound: {not: seal}
  odd: {xor: [sound, motor]}
common_causes:
  trips: {members: [trip_a, trip_b], beta: 0.1}
accidents:
  chlorine:
    equipment: drum
    tree: leak
    release: {hole_mm: 8, minutes: 10, pipe_length: 2}
    industry: {accidents: 2, facilities: 400, years: 10}
    branches:
      escapes: {tree: odd}
      unseen: {probability: 0.5}
    scenarios:
      cloud: {when: {escapes: yes, unseen: yes}, zone: {effect: toxic}, loss: 100000}
      local: {when: {escapes: no}, zone: {profile: [[2, 1], [10, 0]]}}
  filling:
    equipment: store
    demands_per_year: 50
    stages:
      - systems: {gauge: 0.01}
        accident_if: [{failed: [gauge], probability: 1e-4}]
    scenarios:
      fire: {share: 0.2, zone: {decay: 0.1, peak: 0.8}}
      blast: {share: 0.1, zone: {observed: [[5, 0.6], [20, 0.14]]}}
  fall:
    statistics: {accidents: 3, facilities: 1000, years: 5}
    error_factor: 2
    scenarios:
      injury: {personal: {staff: [fitter], lethality: 0.01}}
  spill: {frequency: 0.01, loss: 3000, scenarios: {only: {}}}
experts:
  scores: {fire: 4, toxicity: 5, flood: 1}
  names: {flood: {en: Flood, uk: Повінь}}
  panel:
    1: {competence: 10, ranks: {fire: 2, toxicity: 1, flood: 3}}
    2: {competence: 4, ranks: {fire: 1, toxicity: 1, flood: 2}}
human_factor: {novice_years: 2, average_over: sensitive, resistances: {burnout: [0.1, 0.2]}}
measures:
  coupling: {cost: 9000, barrier: {guards: [hose], probability: 0.1, common_cause: 0.05}}
  alarm:
    cost: 20000
    cost_per_year: 500
    life_years: 8
    needs: [coupling]
    barrier: {guards: [chlorine.unseen], probability: 0.2, error_factor: 2}
  move: {cost: 5000, excludes: [alarm], set: {staff.fitter.at: [130, 30]}}
criteria: {set: hong_kong, worker: {intolerable: 1e-4, negligible: 1e-6}}
probits: lees
blast: probit
assumptions: {pump_hole: 4e-4}
narrative:
  process: Газ зберігають *під тиском*.
