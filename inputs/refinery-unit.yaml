# A made-up refinery unit. The reliabilities and mean lives of its column, exchanger, furnace and pump
# are those of table 2 in «Методика оцінки ризику методами теорії надійності». They fit no single
# period, so each set makes a line of its own. Everything else is made up, the panel too.
format: 1
facility:
  name: {en: Crude distillation unit, uk: Установка первинної переробки нафти}
  currency: {en: UAH, uk: грн}
  routine_loss: {pollution_charges: 900000, other: 400000}
  horizon_years: 3
  made_up: true
criteria: uk

site: {length: 160, width: 100}

substances:
  naphtha:
    name: {en: Naphtha and gas oil, uk: Бензинова й дизельна фракції}
    entry: 34
    tonnes: 2400
  hydrogen_sulphide: {cas: 7783-06-4, tonnes: 0.5}

equipment:
  column: {name: {en: Column, uk: Колона}, at: [70, 60]}
  exchanger: {name: {en: Heat exchanger, uk: Теплообмінник}, at: [95, 45]}
  furnace: {name: {en: Furnace, uk: Піч}, at: [30, 70]}
  pump: {name: {en: Bottoms pump, uk: Насос кубового залишку}, at: [70, 30]}

staff:
  operator: {name: {en: Field operator, uk: Оператор установки}, at: [75, 45], spread: 20, presence: 0.12, count: 8}
  board: {name: {en: Board operator, uk: Оператор пульта}, at: [145, 15], spread: 2, presence: 0.21, count: 4}

events:
  column:
    name: &column {en: The column fails, uk: Відмова колони}
    reliability: 0.705
    source: &paper {en: "Reliability paper, table 2", uk: "Стаття про теорію надійності, таблиця 2"}
  exchanger:
    name: &exchanger {en: The exchanger fails, uk: Відмова теплообмінника}
    reliability: 0.309
    source: *paper
  furnace:
    name: &furnace {en: The furnace fails, uk: Відмова печі}
    reliability: 0.319
    source: *paper
  pump:
    name: &pump {en: The pump fails, uk: Відмова насоса}
    reliability: 0.524
    source: *paper
  # 735, 721, 386 and 154 days.
  column_life: {name: *column, mtbf_hours: 17640, source: *paper}
  exchanger_life: {name: *exchanger, mtbf_hours: 17304, source: *paper}
  furnace_life: {name: *furnace, mtbf_hours: 9264, source: *paper}
  pump_life: {name: *pump, mtbf_hours: 3696, permitted_probability: 0.1, source: *paper}
  seal:
    name: {en: The pump's seal fails, uk: Відмова ущільнення насоса}
    failure_log:
      fit: weibull
      failed_hours: [9100, 12400, 14800, 16300, 18900, 20500, 22700, 24100, 27600, 31800]
      survived_hours: [8000, 15000, 21000]
    age_hours: 4000
    permitted_probability: 0.2
    cause: technical
  backup_seal:
    name: {en: The backup seal fails, uk: Відмова резервного ущільнення}
    probability: 0.02
    cause: technical
  tube:
    name: {en: A furnace tube burns through, uk: Прогар труби печі}
    life: {distribution: lognormal, median_hours: 400000, sigma: 0.7}
    age_hours: 40000
    permitted_probability: 0.01
    cause: technical

gates:
  line:
    name: &stop {en: The unit stops, uk: Зупинка установки}
    or: [column, exchanger, furnace, pump]
  line_life:
    name: *stop
    or: [column_life, exchanger_life, furnace_life, pump_life]
  seal_leak:
    name: {en: Leak at the pump, uk: Витік на насосі}
    and: [seal, backup_seal]

accidents:
  stop:
    name: {en: "Stop of the unit, by reliabilities", uk: Зупинка установки за ймовірностями безвідмовної роботи}
    tree: line
    scenarios:
      repair: {name: {en: Unplanned repair, uk: Позаплановий ремонт}, loss: 800000}
  stop_by_life:
    name: {en: "Stop of the unit, by mean lives", uk: Зупинка установки за напрацюванням на відмову}
    tree: line_life
  pump_fire:
    name: {en: Leak of hot oil at the pump, uk: Витік гарячого продукту на насосі}
    equipment: pump
    tree: seal_leak
    industry: {accidents: 9, facilities: 140, years: 12}
    branches:
      fire: {name: {en: Ignites, uk: Займання}, probability: 0.3}
      spread: {name: {en: The fire spreads, uk: Поширення пожежі}, probability: 0.1}
    scenarios:
      large:
        name: {en: Fire in the unit, uk: Пожежа на установці}
        when: {fire: yes, spread: yes}
        zone: {observed: [[5, 0.8], [10, 0.55], [20, 0.3], [40, 0.05], [60, 0]]}
        loss: 90000000
      local:
        name: {en: Local fire, uk: Локальна пожежа}
        when: {fire: yes, spread: no}
        zone: {decay: 0.4}
        loss: 4000000
  tube_fire:
    name: {en: Tube rupture in the furnace, uk: Розрив труби в печі}
    equipment: furnace
    tree: tube
    scenarios:
      fire:
        name: {en: Fire outside the furnace, uk: Пожежа за межами печі}
        share: 0.2
        zone: {profile: [[0, 1], [8, 1], [20, 0]]}
        loss: 30000000

experts:
  scores: {fire: 5, explosion: 4, toxicity: 2, reliability: 4}
  panel:
    "1": {competence: 25, ranks: {fire: 1, explosion: 2, toxicity: 4, reliability: 3}}
    "2": {competence: 7, ranks: {fire: 1, explosion: 1, toxicity: 3, reliability: 2}}
    "3": {competence: 12, ranks: {fire: 2, explosion: 1, toxicity: 4, reliability: 3}}
    "4": {competence: 3, ranks: {fire: 1, explosion: 2, toxicity: 2, reliability: 2}}
    "5": {competence: 18, ranks: {fire: 1, explosion: 3, toxicity: 4, reliability: 2}}

measures:
  foam:
    name: {en: Fixed foam system at the pump, uk: Стаціонарне пінне гасіння насоса}
    cost: 1200000
    life_years: 15
    barrier: {guards: [pump_fire.spread], probability: 0.1}
  new_seal:
    name: {en: Renew the pump's seal now, uk: Негайна заміна ущільнення насоса}
    cost: 40000
    life_years: 1
    set: {events.seal.age_hours: 0}
