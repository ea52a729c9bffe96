# Electric shock of one worker in a year. The events and their probabilities are those of the paper
# «Застосування дерева відмов для аналізу електротравматизму у металургії і вибору засобів захисту»,
# table 1. The shop, its staff, the lethality, the causes and the costs are made up.
format: 1
facility:
  name: {en: Rolling shop, uk: Прокатний цех}
  currency: {en: UAH, uk: грн}
  made_up: true
criteria: uk

staff:
  electrician: {name: {en: Electrician, uk: Електромонтер}, count: 12}

events:
  A1:
    name: {en: Two-phase touch of bare live parts, uk: Двофазний дотик до відкритих струмовідних частин}
    probability: 1e-3
    cause: human
    source: &paper {en: "Paper on electrical injury in metallurgy, table 1", uk: "Стаття про електротравматизм, таблиця 1"}
  A2:
    name: {en: Bare live parts are within reach, uk: Доступність відкритих струмовідних частин}
    probability: 2e-3
    cause: technical
    source: *paper
  A3:
    name: {en: A person is near bare live parts, uk: Поява людини в зоні відкритих струмовідних частин}
    probability: 0.1
    cause: human
    source: *paper
  A4:
    name: {en: One-phase touch of bare live parts, uk: Однофазний дотик до відкритих струмовідних частин}
    probability: 0.01
    cause: human
    source: *paper
  A5:
    name: {en: Conducting floor near live parts, uk: Струмовідна основа біля струмовідних частин}
    probability: 0.9
    cause: environmental
    source: *paper
  A6:
    name: {en: Touch of live parts during a repair, uk: Дотик до струмовідних частин під час ремонту}
    probability: 0.95
    cause: human
    source: *paper
  A7:
    name: {en: Voltage switched on by mistake, uk: Помилкове подання напруги}
    probability: 4.2e-6
    cause: human
    source: *paper
  A8:
    name: {en: Touch of a casing, uk: Дотик до корпусу установки}
    probability: 0.9
    cause: human
    source: *paper
  A9:
    name: {en: Conducting floor near the casing, uk: Струмовідна основа біля корпусу}
    probability: 0.9
    cause: environmental
    source: *paper
  A10:
    name: {en: Breakdown to the casing, uk: Пробій на корпус}
    probability: 0.1
    cause: technical
    source: *paper
  A11:
    name: {en: Earthing fails or is absent, uk: Неспрацьовування чи відсутність заземлення}
    probability: 3e-5
    cause: technical
    source: *paper
  A12:
    name: {en: Touch of an insulated live part, uk: Дотик до ізольованої струмовідної частини}
    probability: 0.1
    cause: human
    source: *paper
  A13:
    name: {en: Insulation has aged, uk: Старіння ізоляції}
    probability: 5e-6
    cause: technical
    source: *paper
  A14:
    name: {en: Insulation is damaged, uk: Механічне чи термічне пошкодження ізоляції}
    probability: 5e-6
    cause: technical
    source: *paper
  A15:
    name: {en: Wrong insulation was chosen, uk: Неправильний вибір ізоляції}
    probability: 2e-6
    cause: human
    source: *paper
  A16:
    name: {en: A live wire falls to the ground, uk: Обрив проводу під напругою на землю}
    probability: 2e-3
    cause: technical
    source: *paper
  A17:
    name: {en: Step-voltage protection fails, uk: Неспрацьовування захисту від напруги кроку}
    probability: 1e-3
    cause: technical
    source: *paper
  A18:
    name: {en: A person is in the step-voltage zone, uk: Перебування людини в зоні напруги кроку}
    probability: 0.1
    cause: human
    source: *paper
  A19:
    name: {en: A person comes close to high voltage, uk: Наближення людини до частин під високою напругою}
    probability: 1e-5
    cause: human
    source: *paper
  A20:
    name: {en: An arc forms, uk: Утворення електричної дуги}
    probability: 0.01
    cause: technical
    source: *paper

gates:
  top:
    name: {en: Electric shock, uk: Ураження струмом}
    or: [two_phase, one_phase, repair, casing, insulation, step, arc]
  near:
    name: {en: Bare live parts can be touched, uk: Можливий дотик до відкритих частин}
    and: [A2, A3]
  two_phase:
    name: {en: Shock by a two-phase touch, uk: Ураження за двофазного дотику}
    and: [A1, near]
  one_phase:
    name: {en: Shock by a one-phase touch, uk: Ураження за однофазного дотику}
    and: [near, A4, A5]
  repair:
    name: {en: Shock during a repair, uk: Ураження під час ремонту}
    and: [A6, A7]
  live_casing:
    name: {en: The casing is live, uk: Корпус під напругою}
    and: [A10, A11]
  casing:
    name: {en: Shock from a casing, uk: Ураження від корпусу}
    and: [A8, A9, live_casing]
  bad_insulation:
    name: {en: Insulation is faulty, uk: Ізоляція несправна}
    or: [A13, A14, A15]
  insulation:
    name: {en: Shock through faulty insulation, uk: Ураження через несправну ізоляцію}
    and: [A12, bad_insulation]
  step:
    name: {en: Shock by step voltage, uk: Ураження напругою кроку}
    and: [A16, A17, A18]
  arc:
    name: {en: Burn by an arc, uk: Ураження електричною дугою}
    and: [A19, A20]

accidents:
  shock:
    name: {en: Electric shock, uk: Ураження електричним струмом}
    tree: top
    scenarios:
      injury:
        personal: {staff: [electrician], lethality: 0.15}

measures:
  # In series as lines of defence: both must fail. It is wired in parallel with the earthing.
  rcd:
    name: {en: RCD backing up the earthing, uk: "ПЗВ, що дублює захисне заземлення"}
    cost: 48000
    barrier: {guards: [A11], probability: 1e-4}
  interlock:
    name: {en: Switchgear interlock during repairs, uk: Блокування апаратів вмикання на час ремонту}
    cost: 90000
    barrier: {guards: [A7], probability: 1e-2}
  inspection:
    name: {en: Yearly insulation test, uk: Щорічне випробування ізоляції}
    cost: 30000
    set: {events.A13.probability: 1e-6}
