# Injury of a rescuer in 16,000 hours of work. The events and their probabilities are those of the
# paper on the rescuer's risk tree: table 1 for the pneumatic lift (L), which is event 5 of table 2 (R).
# The lethality is its 5 deaths among 60 injured in 2015. The unit, the causes, the names of the
# gates and the measures are made up.
format: 1
facility:
  name: {en: Rescue unit, uk: Аварійно-рятувальний підрозділ}
  currency: {en: UAH, uk: грн}
  made_up: true
criteria: uk

staff:
  rescuer: {name: {en: Rescuer, uk: Рятувальник}, count: 24}

events:
  L1:
    name: {en: Safety rules are broken, uk: Порушення правил безпеки}
    probability: 5e-4
    cause: human
    source: &lift {en: "Rescuer paper, table 1", uk: "Стаття про ризик рятувальника, таблиця 1"}
  L2:
    name: {en: The compressor fails, uk: Вихід з ладу компресорної установки}
    probability: 2e-5
    cause: technical
    source: *lift
  L3:
    name: {en: Repair while it is running, uk: Ремонт устаткування під час роботи}
    probability: 4e-5
    cause: human
    source: *lift
  L4:
    name: {en: Overpressure in the cylinder, uk: Перевищення тиску повітря в балоні}
    probability: 4e-6
    cause: technical
    source: *lift
  L5:
    name: {en: The air line is damaged, uk: Пошкодження трубопроводу пневмосистеми}
    probability: 5e-5
    cause: technical
    source: *lift
  L6:
    name: {en: The line's reducer is damaged, uk: Пошкодження редуктора трубопроводу}
    probability: 5e-5
    cause: technical
    source: *lift
  L7:
    name: {en: The cylinder's reducer is damaged, uk: Пошкодження редуктора балона}
    probability: 3e-5
    cause: technical
    source: *lift
  L8:
    name: {en: The fuse fails, uk: Відмова запобіжника}
    probability: 3e-6
    cause: technical
    source: *lift
  L9:
    name: {en: The motor's bearing fails, uk: Вихід з ладу підшипника електродвигуна}
    probability: 2e-6
    cause: technical
    source: *lift
  L10:
    name: {en: The motor's fan fails, uk: Вихід з ладу крильчатки електродвигуна}
    probability: 1.1e-6
    cause: technical
    source: *lift
  L11:
    name: {en: The limit switch fails, uk: Відмова кінцевого вимикача}
    probability: 3e-6
    cause: technical
    source: *lift
  L12:
    name: {en: The coupling wears out, uk: Зношення постійної муфти}
    probability: 2.5e-6
    cause: technical
    source: *lift
  L13:
    name: {en: The compressor's bearing fails, uk: Вихід з ладу підшипника вала компресора}
    probability: 2e-6
    cause: technical
    source: *lift
  L14:
    name: {en: The reducer's nut fails, uk: Вихід з ладу гайки редуктора}
    probability: 2e-6
    cause: technical
    source: *lift
  L15:
    name: {en: The reducer's gasket fails, uk: Вихід з ладу прокладки редуктора}
    probability: 4e-4
    cause: technical
    source: *lift
  L16:
    name: {en: The gland seal wears out, uk: Зношення сальникового ущільнювача}
    probability: 3e-6
    cause: technical
    source: *lift
  L17:
    name: {en: A faulty cylinder is used, uk: Експлуатація несправного балона}
    probability: 2e-5
    cause: human
    source: *lift
  R1:
    name: {en: Touch of live parts of the building, uk: Дотик до струмопровідних елементів об’єкта}
    probability: 5e-4
    cause: environmental
    source: &rescuer {en: "Rescuer paper, table 2", uk: "Стаття про ризик рятувальника, таблиця 2"}
  R2:
    name: {en: Electrical protective gear fails, uk: Вихід з ладу електрозахисних засобів}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R3:
    name: {en: Injury by an electric tool, uk: Травмування ручним електроінструментом}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R4:
    name: {en: Injury by a hydraulic tool, uk: Травмування ручним гідравлічним інструментом}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R6:
    name: {en: A fall while moving about, uk: Падіння під час переміщення на об’єкті}
    probability: 3e-4
    cause: human
    source: *rescuer
  R7:
    name: {en: Structures or equipment collapse, uk: Обвал конструкцій чи устаткування}
    probability: 3e-4
    cause: environmental
    source: *rescuer
  R8:
    name: {en: Bruised arms, uk: Забиття верхніх кінцівок}
    probability: 3e-4
    cause: human
    source: *rescuer
  R9:
    name: {en: Bruised legs, uk: Забиття нижніх кінцівок}
    probability: 3e-4
    cause: human
    source: *rescuer
  R10:
    name: {en: Injury while freeing casualties, uk: Травмування під час визволення постраждалих}
    probability: 2e-4
    cause: human
    source: *rescuer
  R11:
    name: {en: Injury while readying casualties, uk: Травмування під час підготовки постраждалих}
    probability: 2e-4
    cause: human
    source: *rescuer
  R12:
    name: {en: Injury while carrying casualties, uk: Травмування під час транспортування постраждалих}
    probability: 3e-4
    cause: human
    source: *rescuer
  R13:
    name: {en: Touch of sharp or broken parts, uk: Дотик до гострих і потрощених елементів}
    probability: 3e-5
    cause: environmental
    source: *rescuer
  R14:
    name: {en: Conditions for a fire, uk: Умови для виникнення пожежі}
    probability: 5e-4
    cause: environmental
    source: *rescuer
  R15:
    name: {en: Conditions for an explosion, uk: Умови й джерела вибуху}
    probability: 5e-4
    cause: environmental
    source: *rescuer
  R16:
    name: {en: Hot debris on protective gear, uk: Гарячі уламки на засобах захисту}
    probability: 3e-5
    cause: environmental
    source: *rescuer
  R17:
    name: {en: Harmful substances over their limit, uk: Перевищення ГДК шкідливих речовин}
    probability: 5e-4
    cause: environmental
    source: *rescuer
  R18:
    name: {en: Harmful microclimate, uk: Порушення параметрів мікроклімату}
    probability: 4e-4
    cause: environmental
    source: *rescuer
  R19:
    name: {en: Sources of radiant heat, uk: Джерела теплового опромінення}
    probability: 4e-4
    cause: environmental
    source: *rescuer
  R20:
    name: {en: Concentrated radiant heat, uk: Локалізоване теплове опромінення}
    probability: 4e-4
    cause: environmental
    source: *rescuer
  R21:
    name: {en: High noise, uk: Підвищений рівень шуму}
    probability: 4e-4
    cause: environmental
    source: *rescuer
  R22:
    name: {en: Poor lighting, uk: Порушення характеристик освітлення}
    probability: 3e-4
    cause: environmental
    source: *rescuer
  R23:
    name: {en: Physical overstrain, uk: Надмірна фізична напруга}
    probability: 2e-4
    cause: human
    source: *rescuer
  R24:
    name: {en: Stress and other mental strain, uk: Психофізіологічні чинники}
    probability: 4e-4
    cause: human
    source: *rescuer
  R25:
    name: {en: The helmet fails, uk: Вихід з ладу захисного шолома}
    probability: 3e-4
    cause: technical
    source: *rescuer
  R26:
    name: {en: The visor fails, uk: Вихід з ладу захисного щитка}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R27:
    name: {en: Clothing is torn, uk: Порушення цілісності спецодягу}
    probability: 4e-4
    cause: technical
    source: *rescuer
  R28:
    name: {en: Footwear is damaged, uk: Порушення цілісності спецвзуття}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R29:
    name: {en: Gloves are damaged, uk: Порушення цілісності рукавиць}
    probability: 2e-4
    cause: technical
    source: *rescuer
  R30:
    name: {en: Protective or breathing gear fails, uk: Відмова захисних пристроїв і дихального устаткування}
    probability: 4e-4
    cause: technical
    source: *rescuer

gates:
  lift:
    name: {en: The pneumatic lift fails, uk: Відмова пневматичного підйомника}
    or: [misuse, breakdown]
  misuse:
    name: {en: Misuse, uk: Неправильна експлуатація}
    or: [L1, L3]
  breakdown:
    name: {en: Breakdown, uk: Технічна відмова}
    or: [damage, reducer, cylinder, compressor]
  damage:
    name: {en: Mechanical damage, uk: Механічне пошкодження}
    or: [L5, L6, L7]
  reducer:
    name: {en: Fault of the reducer, uk: Несправність редуктора}
    or: [L6, L14]
  cylinder:
    name: {en: Fault of the cylinder, uk: Несправність балона}
    or: [L4, L15, L17]
  compressor:
    name: {en: Fault of the compressor, uk: Несправність компресора}
    or: [L2, L8, L9, L10, L11, L12, L13, L16]
  harm:
    name: {en: Harm to the rescuer, uk: Шкода здоров’ю рятувальника}
    or: [B, D, F, I, J, G, E, C]
  B:
    name: {en: Electrical injury, uk: Електротравма}
    or: [R1, R2, R3]
  D:
    name: {en: Mechanical injury, uk: Механічна травма}
    or: [R4, lift, R6, R7, R8, R9, R10, R11, R12, R13, R25, R26, R27, R28, R29]
  F:
    name: {en: Poisoning, uk: Отруєння}
    or: [R16, R17, R18]
  I:
    name: {en: Harm by noise, uk: Шкода від шуму}
    or: [R21, R30]
  J:
    name: {en: Overstrain, uk: Перенапруження}
    or: [R23, R24]
  G:
    name: {en: Injury in poor light, uk: Травма за поганого освітлення}
    or: [R1, R6, R10, R12, R13, R22]
  E:
    name: {en: Overheating, uk: Перегрівання}
    or: [R18, R19, R20, R30]
  C:
    name: {en: Burn, uk: Термічна травма}
    or: [R14, R15, R16, R18, R19, R20, R30]

accidents:
  injury:
    name: {en: Injury of a rescuer, uk: Травмування рятувальника}
    tree: harm
    period_hours: 16000
    scenarios:
      injury:
        personal: {staff: [rescuer], lethality: 0.083}

measures:
  gas_detector:
    name: {en: Personal gas detectors, uk: Індивідуальні газоаналізатори}
    cost: 240000
    barrier: {guards: [R15, R17], probability: 0.1}
  voltage_detector:
    name: {en: Voltage check before entry, uk: Перевірка відсутності напруги перед входом}
    cost: 36000
    barrier: {guards: [R1], probability: 0.05}
  gaskets:
    name: {en: Scheduled change of the lift's gaskets, uk: Планова заміна прокладок підйомника}
    cost: 8000
    set: {events.L15.probability: 5e-5}
