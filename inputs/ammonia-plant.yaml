# A made-up cold store. Its 20 units, and the errors that each is sensitive to, are those of table 1 in
# Kovregin, Taraduda and Shevchenko's paper on the human factor. Everything else is made up.
format: 1
facility:
  name: {en: Ammonia refrigeration plant, uk: Аміачна холодильна установка}
  operator: {en: Example Cold Store LLC, uk: ТОВ «Приклад-Холод»}
  address: {en: "2 Example Street, Exampletown", uk: "м. Прикладне, вул. Прикладна, 2"}
  currency: {en: UAH, uk: грн}
  routine_loss: {pollution_charges: 12000, other: 48000}
  discount_rate: 0.08
  made_up: true

site:
  length: 140
  width: 90
  outlines:
    cold_store:
      name: {en: Cold store, uk: Холодильна камера}
      points: [[80, 8], [132, 8], [132, 42], [80, 42]]
    office:
      name: {en: Office, uk: Адмінбудівля}
      points: [[108, 66], [132, 66], [132, 80], [108, 80]]

substances:
  ammonia: {cas: 7664-41-7, tonnes: 14}

buildings:
  machine_room:
    name: {en: Machine room, uk: Машинне відділення}
    polygon: [[8, 27], [54, 27], [54, 60], [8, 60]]
    height: 6
    # With the emergency fans running.
    air_changes_per_hour: 8

equipment:
  km1:
    name: {en: Compressor KM-1, uk: Компресор КМ-1}
    at: [14, 52]
    building: machine_room
    type: compressor
    fed_from: intercooler
    phase: gas
    temperature_c: 60
    pressure_barg: 2.6
    diameter_mm: 80
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: [inexperience, burnout, work_regime]
  pipe_2:
    name: {en: Pipe to the intercooler, uk: Продуктопровід до проміжної ємності}
    at: [20, 57]
    building: machine_room
    type: pipe
    fed_from: intercooler
    phase: gas
    temperature_c: 60
    pressure_barg: 2.6
    diameter_mm: 80
    length: 8
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: [work_regime]
  intercooler:
    name: {en: Intercooler, uk: Проміжна ємність}
    at: [26, 52]
    building: machine_room
    type: process_vessel
    substance: ammonia
    tonnes: 0.4
    temperature_c: -5
    bund_area_m2: 12
    losses: {instant: 3000000, ten_minutes: 1500000, hole: 200000}
    operator: machinist
    sensitive_to: [inexperience, burnout, work_regime]
  pipe_4:
    name: {en: Pipe to compressor KM-2, uk: Продуктопровід до компресора КМ-2}
    at: [32, 57]
    building: machine_room
    type: pipe
    fed_from: intercooler
    phase: gas
    diameter_mm: 80
    length: 8
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: []
  km2:
    name: {en: Compressor KM-2, uk: Компресор КМ-2}
    at: [38, 52]
    building: machine_room
    type: compressor
    fed_from: condenser
    phase: gas
    temperature_c: 100
    pressure_barg: 12
    diameter_mm: 50
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: trainee
    sensitive_to: [inexperience, burnout, work_regime]
  pipe_6:
    name: {en: Pipe to the condenser, uk: Продуктопровід до конденсатора}
    at: [50, 62]
    type: pipe
    fed_from: condenser
    phase: gas
    temperature_c: 100
    pressure_barg: 12
    diameter_mm: 50
    length: 22
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: trainee
    sensitive_to: [work_regime]
  condenser:
    name: {en: Condenser, uk: Конденсатор}
    at: [62, 68]
    type: process_vessel
    substance: ammonia
    tonnes: 0.9
    temperature_c: 32
    losses: {instant: 3000000, ten_minutes: 1500000, hole: 200000}
    operator: fitter
    sensitive_to: [burnout]
  pipe_8:
    name: {en: Pipe to the line receiver, uk: Продуктопровід до лінійного ресивера}
    at: [69, 62]
    type: pipe
    fed_from: condenser
    diameter_mm: 32
    length: 10
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: [work_regime]
  receiver:
    name: {en: Line receiver, uk: Лінійний ресивер}
    at: [76, 68]
    type: pressure_vessel
    substance: ammonia
    tonnes: 6
    temperature_c: 30
    bund_area_m2: 40
    losses: {instant: 9000000, ten_minutes: 5000000, hole: 200000}
    operator: fitter
    sensitive_to: [burnout]
  pipe_10:
    name: {en: Pipe to the circulation receiver, uk: Продуктопровід до циркуляційного ресивера}
    at: [60, 50]
    type: pipe
    fed_from: receiver
    diameter_mm: 32
    length: 35
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: []
  circulation:
    name: {en: Circulation receiver, uk: Циркуляційний ресивер}
    at: [38, 36]
    building: machine_room
    type: pressure_vessel
    substance: ammonia
    tonnes: 5.5
    temperature_c: -30
    bund_area_m2: 30
    losses: {instant: 9000000, ten_minutes: 5000000, hole: 200000}
    operator: machinist
    sensitive_to: [burnout]
  pipe_12:
    name: {en: Pipe to the feed pump, uk: Продуктопровід до насоса подачі}
    at: [44, 31]
    building: machine_room
    type: pipe
    fed_from: circulation
    diameter_mm: 65
    length: 4
    bund_area_m2: 30
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: []
  feed_pump:
    name: {en: Feed pump to the cold store, uk: Насос подачі до холодильної камери}
    at: [50, 36]
    building: machine_room
    type: pump
    fed_from: circulation
    pressure_barg: 3
    diameter_mm: 40
    bund_area_m2: 30
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: trainee
    sensitive_to: [inexperience, burnout, work_regime]
  pipe_14:
    name: {en: Pipe to the distributor, uk: Продуктопровід до розподільчого пристрою}
    at: [66, 33]
    type: pipe
    fed_from: circulation
    pressure_barg: 3
    diameter_mm: 40
    length: 30
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: []
  distributor:
    name: {en: Distributor, uk: Розподільчий пристрій}
    at: [84, 33]
    type: pipe
    fed_from: circulation
    pressure_barg: 3
    diameter_mm: 40
    length: 6
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: [work_regime]
  pipe_16:
    name: {en: Pipe to the evaporator, uk: Продуктопровід до випаровувача}
    at: [94, 28]
    type: pipe
    fed_from: circulation
    pressure_barg: 3
    diameter_mm: 40
    length: 20
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: []
  evaporator:
    name: {en: Evaporator, uk: Випаровувач}
    at: [106, 22]
    type: process_vessel
    substance: ammonia
    tonnes: 1.2
    temperature_c: -30
    losses: {instant: 3000000, ten_minutes: 1500000, hole: 200000}
    operator: fitter
    sensitive_to: [burnout]
  pipe_18:
    name: {en: Pipe to the return pump, uk: Продуктопровід до насоса повернення}
    at: [66, 22]
    type: pipe
    fed_from: evaporator
    diameter_mm: 65
    length: 70
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: fitter
    sensitive_to: [work_regime]
  return_pump:
    name: {en: Return pump to KM-1, uk: Насос повернення до КМ-1}
    at: [24, 33]
    building: machine_room
    type: pump
    fed_from: evaporator
    pressure_barg: 1.5
    diameter_mm: 40
    bund_area_m2: 30
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: [inexperience, burnout, work_regime]
  pipe_20:
    name: {en: Pipe to compressor KM-1, uk: Продуктопровід до компресора КМ-1}
    at: [14, 41]
    building: machine_room
    type: pipe
    fed_from: circulation
    phase: gas
    diameter_mm: 100
    length: 20
    isolation_minutes: 10
    losses: {rupture: 1200000, hole: 100000}
    operator: machinist
    sensitive_to: []

shifts:
  day: {name: {en: Day work, uk: Денна зміна}, share: 0.24, period: day}

staff:
  machinist:
    name: {en: Machinist, uk: Машиніст}
    building: machine_room
    presence: 0.21
    count: 4
    experience_years: 4
  trainee:
    name: {en: Trainee machinist, uk: Машиніст-стажист}
    building: machine_room
    shift: day
    presence: 0.21
    experience_years: 0.6
  fitter:
    name: {en: Fitter, uk: Слюсар-ремонтник}
    at: [72, 48]
    spread: 15
    shift: day
    presence: 0.21
    count: 2
    experience_years: 14
  loader:
    name: {en: Loader, uk: Вантажник}
    at: [116, 32]
    spread: 8
    shift: day
    presence: 0.21
    count: 6
    indoors: 0.3
  clerk:
    name: {en: Office worker, uk: Працівник адміністрації}
    at: [120, 73]
    spread: 3
    shift: day
    presence: 0.21
    count: 5
    indoors: 1
  guard:
    name: {en: Guard, uk: Охоронець}
    at: [136, 52]
    presence: 0.21
    count: 4
    indoors: 0.7

population:
  houses:
    name: {en: Houses, uk: Житлова забудова}
    polygon: [[380, 120], [560, 120], [560, 320], [380, 320]]
    count: 120
    day: 0.5

points:
  bus_stop: {name: {en: Bus stop, uk: Зупинка автобуса}, at: [200, 40]}

ignition: by_rate

weather:
  temperature_c: 10
  wind_from: [0.12, 0.10, 0.11, 0.12, 0.11, 0.11, 0.18, 0.15]
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.65}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.35}

assumptions: {leak_error_factor: 5}

events:
  fan_stop:
    name: {en: Condenser fans stop, uk: Зупинка вентиляторів конденсатора}
    failure_rate: 1.2e-5
    error_factor: 3
    cause: technical
  water_loss:
    name: {en: Cooling water is lost, uk: Припинення подачі охолоджувальної води}
    probability: 0.05
    error_factor: 3
    cause: environmental
  shut_valve:
    name: {en: Start against a shut discharge valve, uk: Пуск із закритим нагнітальним вентилем}
    probability: 0.02
    error_factor: 5
    cause: human
  pressure_trip:
    name: {en: High-pressure trip fails, uk: Відмова реле високого тиску}
    failure_rate: 4.25e-6
    test_interval_hours: 8760
    error_factor: 3
    cause: technical
  relief_a:
    name: {en: Relief valve A sticks, uk: Заклинювання запобіжного клапана А}
    probability: 0.01
    error_factor: 3
    cause: technical
  relief_b:
    name: {en: Relief valve B sticks, uk: Заклинювання запобіжного клапана Б}
    probability: 0.01
    error_factor: 3
    cause: technical
  corrosion:
    name: {en: Corrosion under the insulation, uk: Корозія стінки під ізоляцією}
    life: {distribution: weibull, shape: 3, scale_hours: 900000}
    age_hours: 130000
    permitted_probability: 0.005
    error_factor: 3
    cause: technical
  missed_flaw:
    name: {en: Inspection misses the flaw, uk: Огляд не виявляє дефекту}
    probability: 0.01
    error_factor: 3
    cause: human
  open_drain:
    name: {en: Oil drain is left open, uk: Вентиль випуску масла залишено відкритим}
    probability: 0.004
    error_factor: 5
    cause: human
  drain_valve:
    name: {en: Drain valve or its gaskets fail, uk: Відмова дренажного клапана чи прокладок}
    parts: {drain_valve: 1, rubber_gasket: 2}
    error_factor: 3
    cause: technical
  no_shut_off:
    name: {en: The drain is not shut in time, uk: Дренаж вчасно не перекрито}
    probability: 0.1
    cause: human

gates:
  receiver_bursts:
    name: {en: The receiver bursts, uk: Руйнування ресивера}
    or: [overpressure, thin_wall]
  overpressure:
    name: {en: Burst by overpressure, uk: Руйнування надлишковим тиском}
    and: [pressure_rise, pressure_trip, no_relief]
  pressure_rise:
    name: {en: The pressure rises, uk: Зростання тиску}
    or: [fan_stop, water_loss, shut_valve]
  no_relief:
    name: {en: No relief, uk: Немає скидання тиску}
    and: [relief_a, relief_b]
  thin_wall:
    name: {en: Burst of a thinned wall, uk: Руйнування стоншеної стінки}
    and: [corrosion, missed_flaw]
  drain_leak:
    name: {en: Leak at the oil drain, uk: Витік через масляний дренаж}
    and: [drain_open, no_shut_off]
  drain_open:
    name: {en: The drain is open, uk: Дренаж відкритий}
    or: [open_drain, drain_valve]

common_causes:
  relief:
    name: {en: Relief valves, uk: Запобіжні клапани}
    members: [relief_a, relief_b]
    beta: 0.1

accidents:
  burst:
    name: {en: Burst of the line receiver, uk: Руйнування лінійного ресивера}
    equipment: receiver
    leak: instant
    tree: receiver_bursts
    industry: {accidents: 1, facilities: 1500, years: 20}
  drain:
    name: {en: Leak while draining oil, uk: Витік під час випуску масла}
    equipment: circulation
    tree: drain_leak
    release: {hole_mm: 15, minutes: 10}
    loss: 150000
  hammer:
    name: {en: Liquid hammer in KM-1, uk: Гідравлічний удар у КМ-1}
    equipment: km1
    demands_per_year: 200
    error_factor: 5
    stages:
      - name: {en: Start, uk: Пуск}
        systems: {LS-1: 0.002, LS-2: 0.004}
        accident_if:
          - {failed: [], probability: 1e-8}
          - {failed: [LS-1], probability: 1e-4}
          - {failed: [LS-1, LS-2], probability: 0.02}
      - name: {en: Hot-gas defrost, uk: Відтавання гарячою парою}
        systems: {LS-1: 0.002, YV-3: 0.003}
        accident_if:
          - {failed: [YV-3], probability: 5e-5}
          - {failed: [LS-1, YV-3], probability: 0.01}
    scenarios:
      fragments:
        name: {en: Flying fragments, uk: Розліт уламків}
        share: 0.3
        zone: {decay: 0.25}
        loss: 2400000
      cracked:
        name: {en: Cracked cylinder, uk: Тріщина циліндра}
        share: 0.7
        loss: 600000

experts:
  scores: {fire: 2, explosion: 3, toxicity: 5, reliability: 3}
  weights: {fire: 0.9, explosion: 1.1, toxicity: 1.9, reliability: 1.1}

measures:
  second_trip:
    name: {en: Independent high-pressure trip, uk: Незалежне реле високого тиску}
    cost: 60000
    cost_per_year: 3000
    barrier: {guards: [pressure_trip], probability: 0.02, common_cause: 0.05}
  thickness_survey:
    name: {en: Ultrasonic survey of the receiver, uk: Ультразвукова товщинометрія ресивера}
    cost: 45000
    life_years: 4
    barrier: {guards: [missed_flaw], probability: 0.1}
  spring_valve:
    name: {en: Self-closing valve on the oil drain, uk: Самозакривний вентиль на дренажі}
    cost: 12000
    barrier: {guards: [drain_open], probability: 0.02}
  fast_isolation:
    name: {en: Gas detectors with shut-off valves, uk: Газоаналізатори з відсічними клапанами}
    cost: 380000
    cost_per_year: 20000
    set:
      equipment.km1.isolation_minutes: 1
      equipment.km2.isolation_minutes: 1
      equipment.pipe_10.isolation_minutes: 1
      equipment.feed_pump.isolation_minutes: 1
  control_room:
    name: {en: Control from a room off the site, uk: Керування з операторної поза майданчиком}
    cost: 650000
    life_years: 25
    set:
      staff.machinist.presence: 0.05
      staff.trainee.presence: 0.05

narrative:
  aims:
    en: >-
      This example shows a declaration for a small plant whose main hazard is a toxic gas. It covers
      every unit that holds ammonia, the staff, and the nearest houses.
    uk: >-
      Цей приклад показує декларацію невеликої установки, головна небезпека якої — токсичний газ.
      Розглянуто всі елементи з аміаком, персонал і найближчу житлову забудову.
  data_limits:
    en: >-
      The list of units and their sensitivity to human error come from a published paper. The layout,
      the stock, the weather and the failure figures are made up, and must not be used for a real plant.
    uk: >-
      Перелік елементів та їхню чутливість до помилок персоналу взято з опублікованої статті. План,
      запаси, погоду й показники відмов вигадано; застосовувати їх до справжньої установки не можна.
  process:
    en: |
      The plant cools one store by a two-stage compression cycle:

      1. Compressors KM-1 and KM-2 raise the vapour to 1.2 MPa, with an intercooler between them.
      2. The vapour condenses outdoors, and the liquid collects in the line receiver.
      3. The liquid is throttled into the circulation receiver at −30 °C, and pumped to the evaporator.
    uk: |
      Установка охолоджує одну камеру за циклом двоступеневого стиснення:

      1. Компресори КМ-1 і КМ-2 стискають пару до 1,2 МПа; між ними стоїть проміжна ємність.
      2. Пара конденсується просто неба, а рідина збирається в лінійному ресивері.
      3. Рідина дроселюється в циркуляційний ресивер (−30 °C), звідки насос подає її у випаровувач.
  surroundings:
    en: The site is flat. The nearest houses stand 240 m east of the fence, and a bus stop 60 m east of it.
    uk: Майданчик рівний. Найближчі будинки стоять за 240 м на схід від огорожі, зупинка автобуса — за 60 м.
  team:
    en: >-
      In this made-up plant, the study was made by the chief engineer, the head of the compressor shop
      and the safety engineer. A senior machinist went through each fault tree with them.
    uk: >-
      На цьому вигаданому підприємстві дослідження виконали головний інженер, начальник компресорного
      цеху та інженер з охорони праці. Кожне дерево відмов розглянуто разом зі старшим машиністом.
  past_accidents:
    en: |
      The plant's made-up record has two incidents, and no deaths:

      - About 15 kg of ammonia escaped while oil was being drained. That work is now done by two people, under a permit.
      - Liquid entered compressor KM-1 after a defrost, and broke a valve plate. A second level switch was fitted.
    uk: |
      У вигаданій історії установки є два інциденти, обидва без загиблих:

      - Під час випуску масла витекло близько 15 кг аміаку. Тепер цю роботу виконують удвох, за нарядом-допуском.
      - Після відтавання рідина потрапила в компресор КМ-1 і зруйнувала пластину клапана. Встановлено друге реле рівня.
  management:
    en: >-
      The chief engineer answers for safety, and reviews each change to the plant before it is made.
      Machinists are examined every year, and a trainee never works alone. Opening the circuit needs a
      permit. Every leak and trip is logged, and the director reviews the log each quarter.
    uk: >-
      За безпеку відповідає головний інженер, який заздалегідь погоджує кожну зміну в установці.
      Машиністи щороку проходять перевірку знань; стажист не працює самостійно. Систему розкривають лише за
      нарядом-допуском. Усі витоки та спрацювання захистів записують у журнал, який щокварталу розглядає директор.
  safety_equipment:
    en: |
      - A high-pressure trip stops the compressors at 1.5 MPa. It is tested every year.
      - Two relief valves protect the line receiver.
      - Level switches LS-1 and LS-2 keep liquid out of compressor KM-1.
      - The receivers stand in bunds, and emergency fans change the machine room's air eight times an hour.
    uk: |
      - Реле високого тиску зупиняє компресори за тиску 1,5 МПа. Його перевіряють щороку.
      - Лінійний ресивер захищають два запобіжні клапани.
      - Реле рівня LS-1 і LS-2 не допускають потрапляння рідини в компресор КМ-1.
      - Ресивери мають обвалування; аварійна вентиляція машинного відділення забезпечує восьмикратний повітрообмін.
  emergency_plans:
    en: >-
      On a leak, the machinist stops the plant, starts the emergency fans, sounds the siren and calls the
      rescue service. Two people in gas-tight suits and breathing apparatus shut off the leak. The rest
      leave across the wind, and are counted at the assembly point. The plan is practised twice a year.
    uk: >-
      У разі витоку машиніст зупиняє установку, вмикає аварійну вентиляцію та сирену й викликає
      рятувальну службу. Двоє працівників у газонепроникних костюмах і дихальних апаратах перекривають витік.
      Решта виходить перпендикулярно до напрямку вітру на місце збору. Тренування проводять двічі на рік.
  public_advice:
    en: >-
      If you hear the siren or smell ammonia, go indoors, shut the windows and turn off the ventilation.
      Breathe through a wet cloth, and wait for the rescue service's word. If you are caught outdoors,
      move across the wind. Rinse stinging eyes with plenty of water, and call a doctor.
    uk: >-
      Почувши сирену або запах аміаку, зайдіть у приміщення, зачиніть вікна й вимкніть вентиляцію.
      Дихайте крізь мокру тканину й чекайте повідомлень рятувальної служби. Просто неба рухайтеся
      перпендикулярно до напрямку вітру. Подразнені очі промийте великою кількістю води й викличте лікаря.

accepted:
  warning-beefa-afa7:
  warning-9610f-4878:
  study-bcead-f8a8:
  criteria-8a5ba-36b9:
  substance-d8c4a-579d:
  model-b6bfc-74db:
  model-bf99c-c56d:
  default-6f888-773f:
  default-85b46-bb00:
  default-36ad7-705a:
  default-ffc98-f376:
  default-c19bf-228b:
  default-b0536-0daa:
  default-ff676-3226:
  default-4383b-20e1:
  default-9a202-4e15:
  default-c52e3-2bb8:
  default-7fdc3-81e5:
  default-46bf5-2af5:
  default-22ab0-9ff3:
  default-b8f33-b53c:
  default-c2a9d-3d8c:
  default-ccf1d-f04b:
  default-8abd0-250b:
  default-0ea03-ace1:
  default-11f88-7691:
