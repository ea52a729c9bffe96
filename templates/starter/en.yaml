# A dossier to start from. Its figures are made up: replace them with your own.
# Check it with "hazdeclare check FILE", and write the declaration with "hazdeclare report FILE".
# Indent with spaces. Inside brackets write 0.5 with a point: a comma parts the items there.
format: 1
language: en

facility:
  name: Propane store
  currency: UAH
  made_up: yes  # delete this line once the figures are yours

# Metres: x runs east and y north from the site's south-west corner.
site: {length: 120, width: 80}

# A unit with a type and contents gets its leaks, frequencies and danger zones by itself.
equipment:
  tank:
    name: Propane tank
    at: [30, 50]
    type: pressure_vessel  # or process_vessel, tank, pipe, pump
    substance: propane
    tonnes: 10

# The larger a leak, the likelier it is to ignite. With purple_book every cloud does.
ignition: by_rate
domino: yes

staff:
  filler:
    name: Filler
    at: [60, 40]
    spread: 10  # how far from the workplace they usually move, m
    presence: 0.21  # the share of the year; this is a full-time job
    count: 2

population:
  houses:
    name: Houses
    at: [330, 120]
    spread: 30
    count: 25

weather:
  # How often the wind blows FROM the north, the north-east, the east and so on.
  wind_from: [0.12, 0.1, 0.1, 0.12, 0.12, 0.12, 0.17, 0.15]
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

# A fault tree: events, and the gates that join them.
events:
  hose:
    name: The hose bursts
    probability: 0.004
  valve:
    name: The excess-flow valve fails
    probability: 0.05
gates:
  spill:
    name: Release from the hose
    and: [hose, valve]

accidents:
  filling:
    name: Leak during filling
    equipment: tank
    tree: spill
    release: {hole_mm: 25, minutes: 5}
    loss: 500000

# Scores run from 1, least hazard, to 5, most: 5 for reliability is the LEAST reliable plant.
experts:
  scores: {fire: 4, explosion: 4, toxicity: 1, reliability: 2}
  weights: {fire: 1.6, explosion: 1.7, toxicity: 0.6, reliability: 1.1}  # they sum to 5

measures:
  shutdown:
    name: Automatic shutdown
    cost: 150000
    barrier: {guards: [spill], probability: 0.05}

# Your own text, in Markdown. "hazdeclare check" lists the parts that are still missing.
narrative:
  process: Propane is kept under its own pressure, and filled into cylinders.
