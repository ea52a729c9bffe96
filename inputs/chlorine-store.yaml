# A made-up chlorine store of a waterworks, with its drums indoors.
format: 1
outline: ukraine-report
facility:
  name: {en: Chlorine store, uk: Витратний склад хлору}
  operator: {en: Example Waterworks, uk: КП «Приклад-Водоканал»}
  code: "12345678"
  address: {en: "1 Example Street, Exampletown", uk: "м. Прикладне, вул. Прикладна, 1"}
  authority: {en: The regional office of the State Emergency Service, uk: Територіальний орган ДСНС}
  assigned_class: 2
  currency: {en: UAH, uk: грн}
  discount_rate: 0.08
  made_up: true

site: {length: 200, width: 140}

substances:
  chlorine: {cas: 7782-50-5}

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

neighbouring_sites:
  filling_station:
    name: {en: Filling station, uk: Автозаправна станція}
    kind: hazardous_site
    at: [-240, 60]
    hazard: {en: Fire or explosion of fuel, uk: Пожежа або вибух пального}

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
    name: {en: Scrubber on the emergency fans, uk: Скрубер на аварійній вентиляції}
    cost: 1800000
    cost_per_year: 60000
    set:
      buildings.store.scrubber: {efficiency: 0.99, failure: 0.05}
  shut_off:
    name: {en: Shut-off valves worked by the gas detectors, uk: Відсічні клапани з керуванням від газосигналізаторів}
    cost: 320000
    set: {equipment.header.isolation_minutes: 0.5}
  hoist:
    name: {en: Hoist with a second brake, uk: Таль із другим гальмом}
    source: {en: Made up for this example, uk: Вигадано для цього прикладу}
    cost: 250000
    set: {accidents.drop.frequency: 5e-6}

narrative:
  aims:
    en: >-
      To find the risk of the store to its staff and neighbours, and the measures that lower it.
      Carriage by road is not covered.
    uk: >-
      Визначити ризик складу для персоналу й населення та заходи з його зниження. Перевезення
      хлору автомобільними дорогами не розглядалося.
  team:
    en: The operator's labour protection service, with the head of the chlorination plant.
    uk: Служба охорони праці оператора за участю начальника хлораторної.
  data_limits:
    en: >-
      Masses and sizes come from the design documents. The store has no failure record of its own,
      so generic frequencies are used.
    uk: >-
      Маси й розміри взято з проєктної документації. Власної статистики відмов склад не має, тому
      використано типові частоти.
  process:
    en: >-
      Liquid chlorine comes by road in drums of 800 litres, which a hoist moves into the store. It
      is drawn from one drum at a time to an evaporator, and disinfects drinking water. An
      accident can follow a dropped or overfilled drum, or a corroded line.
    uk: >-
      Рідкий хлор привозять автотранспортом у контейнерах місткістю 800 л, які таллю переміщують
      до складу. З одного контейнера хлор подають у випарник і використовують для знезараження
      питної води. Аварія можлива в разі падіння чи переповнення контейнера або корозії
      хлоропроводу.
  surroundings:
    en: >-
      The store stands in the north-west of a fenced waterworks on the edge of a town. The land is
      flat. Houses and a nursery school stand over 300 m to the east.
    uk: >-
      Склад розташований у північно-західній частині огородженої території водоочисної станції на
      околиці міста. Місцевість рівна. Житлові будинки й дитячий садок стоять більш ніж за 300 м
      на схід.
  geology:
    en: >-
      The ground is loam over sand, with no landslides or subsidence. The design seismicity is 5
      points.
    uk: >-
      Ґрунти — суглинки на піщаній основі; зсувів і просідань немає. Розрахункова сейсмічність — 5
      балів.
  hydrography:
    en: >-
      The river is 900 m to the south and 12 m lower, and the site does not flood. Groundwater
      lies 6 m deep. The store's floor drains to a closed sump.
    uk: >-
      Річка протікає за 900 м на південь і на 12 м нижче; територія не затоплюється. Ґрунтові води
      залягають на глибині 6 м. Стоки з підлоги складу збираються в закритий приямок.
  hazard_sources:
    en: >-
      The drums in the store, the drums being unloaded, and the line to the evaporator. Each holds
      liquid chlorine under its own pressure.
    uk: >-
      Джерелами небезпеки є контейнери на складі, контейнери на розвантаженні та хлоропровід до
      випарника. У кожному з них рідкий хлор перебуває під тиском власної пари.
  neighbours:
    en: >-
      A filling station stands to the west, beyond the road. A fire there could spread through dry
      grass, so a bare strip is kept along the fence. No building work is planned nearby.
    uk: >-
      На захід, за автомобільною дорогою, розташована автозаправна станція. Пожежа на ній може
      поширитися сухою рослинністю, тому вздовж огорожі влаштовано мінералізовану смугу. Нове
      будівництво поблизу не заплановано.
  substance_threats:
    en: >-
      Chlorine does not burn, but supports burning and corrodes wet steel. It burns the eyes and
      airways at once, and oedema of the lungs can follow hours later. It scorches plants and
      kills fish.
    uk: >-
      Хлор негорючий, але підтримує горіння й спричиняє корозію вологої сталі. Він одразу
      подразнює очі та дихальні шляхи, а за кілька годин може розвинутися набряк легень. Хлор
      спричиняє опіки рослин і загибель риби.
  management:
    en: >-
      The director approves the prevention policy, and the chief engineer carries it out. Duties,
      training, work permits, changes and audits follow written procedures.
    uk: >-
      Директор затверджує політику запобігання аваріям, головний інженер організовує її виконання.
      Обов’язки, навчання, наряди-допуски, зміни й аудити регламентовано письмовими процедурами.
  civil_protection:
    en: >-
      The site has an emergency team, a shelter and a reserve of gas masks. A drill is held twice
      a year.
    uk: >-
      На об’єкті створено аварійну ланку, є укриття та запас протигазів. Тренування проводять
      двічі на рік.
  fire_safety:
    en: >-
      The store is of incombustible materials, and has a fire alarm, lightning rods and two
      hydrants. Nothing that burns is kept in it.
    uk: >-
      Склад збудовано з негорючих матеріалів, обладнано пожежною сигналізацією, блискавкозахистом
      і двома гідрантами. Горючі матеріали в ньому не зберігають.
  technogenic_safety:
    en: >-
      The facility has been identified and entered in the state register. Liability is insured,
      and an emergency plan is in force.
    uk: >-
      Проведено ідентифікацію об’єкта, відомості внесено до державного реєстру. Відповідальність
      застраховано, діє план локалізації і ліквідації аварій та їх наслідків.
  labour_protection:
    en: >-
      The chlorination staff are examined each year. Drums are changed by two people under a work permit, with
      gas masks at hand.
    uk: >-
      Працівники хлораторної щороку проходять перевірку знань. Контейнери замінюють удвох за нарядом-допуском,
      маючи напоготові протигази.
  environmental_protection:
    en: >-
      The vented air is sampled each quarter. Spent neutralising solution is collected and taken
      away.
    uk: >-
      Витяжне повітря контролюють щокварталу. Відпрацьований нейтралізувальний розчин збирають і
      вивозять на утилізацію.
  sanitary_safety:
    en: >-
      No house stands within the sanitary zone of 300 m. The air at workplaces is checked each
      shift.
    uk: >-
      У санітарно-захисній зоні завширшки 300 м житлової забудови немає. Повітря робочої зони
      контролюють щозміни.
  town_planning:
    en: >-
      The store was built to an approved design and commissioned. Its sanitary zone is on the
      town's plan.
    uk: >-
      Склад збудовано за затвердженим проєктом і прийнято в експлуатацію. Його санітарно-захисну
      зону нанесено на генеральний план міста.
  causes_operation:
    en: >-
      Corrosion of a drum or the line, an overfilled drum, a failed gasket, a dropped drum, and
      errors in connecting one.
    uk: >-
      Корозія контейнера чи хлоропроводу, переповнення контейнера, руйнування прокладки, падіння
      контейнера, помилки персоналу під час його підключення.
  causes_outside:
    en: >-
      A fire at the filling station, or a vehicle that strikes the drums while they are unloaded.
    uk: >-
      Пожежа на автозаправній станції або наїзд транспортного засобу на контейнери під час
      розвантаження.
  causes_natural:
    en: A storm or a load of snow that brings the roof down, lightning, and a grass fire.
    uk: >-
      Обвалення покрівлі від буревію чи снігового навантаження, удар блискавки, пожежа сухої
      рослинності.
  causes_armed:
    en: >-
      A missile or a drone that hits the store, fragments that pierce drums, sabotage, and a long
      loss of power.
    uk: >-
      Влучання ракети чи безпілотного апарата у склад, пробиття контейнерів уламками, диверсія,
      тривале знеструмлення.
  past_accidents:
    en: >-
      Four years ago a gasket let out about 2 kg of chlorine; nobody was hurt. Gaskets have since
      been renewed at each change of drum. Like stores have had drums dropped, so the hoist is now
      tested each year.
    uk: >-
      Чотири роки тому через прокладку витекло близько 2 кг хлору; постраждалих не було. Відтоді
      прокладки замінюють під час кожної заміни контейнера. На подібних складах траплялися падіння
      контейнерів, тому таль тепер щороку випробовують.
  safety_equipment:
    en: >-
      Each drum is weighed on arrival. The line has a pressure gauge with an alarm at 1.2 MPa, and
      the evaporator's water is held under 70 °C.
    uk: >-
      Кожен контейнер зважують під час приймання. На хлоропроводі встановлено манометр із
      сигналізацією за тиску 1,2 МПа; температуру води у випарнику підтримують нижче 70 °C.
  limiting_equipment:
    en: >-
      Gas detectors start the emergency fans. There is a water curtain at the gate, a sump, and a
      casing for a leaking drum.
    uk: >-
      Газосигналізатори вмикають аварійну вентиляцію. Біля воріт є водяна завіса; передбачено
      приямок і футляр для аварійного контейнера.
  alert:
    en: >-
      The duty dispatcher sounds the siren, and calls the emergency service and the nursery
      school. The town's warnings reach the dispatcher by a direct line.
    uk: >-
      Черговий диспетчер вмикає сирену й повідомляє підрозділ ДСНС та дитячий садок. Сигнали
      міської системи оповіщення надходять диспетчерові прямою лінією зв’язку.
  emergency_plans:
    en: >-
      The emergency team, in breathing sets, closes the valve or seals the drum. Everyone else
      leaves across the wind.
    uk: >-
      Аварійна ланка в ізолювальних дихальних апаратах перекриває вентиль або герметизує
      контейнер. Решта персоналу виходить із зони перпендикулярно до напрямку вітру.
  mitigation:
    en: >-
      The stock has been cut from twenty drums to ten. A reserve of soda and an emergency
      generator are kept, and a rescue service is under contract.
    uk: >-
      Запас зменшено з двадцяти контейнерів до десяти. Створено резерв соди, встановлено резервний
      генератор, укладено договір з аварійно-рятувальною службою.
  public_advice:
    en: >-
      When the siren sounds, go indoors and upstairs, shut the windows, and listen for
      instructions. Do not go down to a cellar.
    uk: >-
      Почувши сирену, зайдіть у приміщення, підніміться на верхній поверх, зачиніть вікна й
      чекайте вказівок. Не спускайтеся в підвал.

accepted:
  warning-0486e-1151:
  warning-10a5c-91e3:
  criteria-8a5ba-bbf2:
  substance-b07ee-36a2:
  model-b6bfc-74db:
  model-bf99c-c56d:
  default-6f888-773f:
  default-36ad7-705a:
  default-c19bf-228b:
  default-b0536-0daa:
  default-ff676-3226:
  default-4383b-20e1:
  default-9a202-4e15:
  default-c52e3-2bb8:
  default-7fdc3-81e5:
  default-b8f33-b53c:
  default-0ab44-b317:
  default-5f542-4d8f:
  default-0ea03-ace1:
  default-11f88-7691:
