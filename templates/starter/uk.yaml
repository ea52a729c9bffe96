# Досьє для початку роботи. Цифри в ньому вигадані: замініть їх власними.
# Перевірка: «hazdeclare check ФАЙЛ --lang uk». Декларація: «hazdeclare report ФАЙЛ».
# Відступи робіть пробілами. У дужках пишіть 0.5 з крапкою: кома там розділяє елементи.
format: 1
language: uk

facility:
  name: Склад пропану
  currency: грн
  made_up: yes  # видаліть цей рядок, коли внесете власні дані

# У метрах: x на схід, y на північ від південно-західного кута майданчика.
site: {length: 120, width: 80}

# Для елемента з типом і вмістом програма сама визначає витоки, частоти й небезпечні зони.
equipment:
  tank:
    name: Резервуар пропану
    at: [30, 50]
    type: pressure_vessel  # або process_vessel, tank, pipe, pump
    substance: propane
    tonnes: 10

# Що більший витік, то ймовірніше займання. Із purple_book займається кожна хмара.
ignition: by_rate
domino: yes

staff:
  filler:
    name: Оператор наливу
    at: [60, 40]
    spread: 10  # як далеко зазвичай відходить від робочого місця, м
    presence: 0.21  # частка року; це повна зайнятість
    count: 2

population:
  houses:
    name: Житлові будинки
    at: [330, 120]
    spread: 30
    count: 25

weather:
  # Як часто вітер дме З півночі, північного сходу, сходу і так далі.
  wind_from: [0.12, 0.1, 0.1, 0.12, 0.12, 0.12, 0.17, 0.15]
  classes:
    D5: {stability: D, speed_m_s: 5, day: 1, night: 0.6}
    F2: {stability: F, speed_m_s: 2, day: 0, night: 0.4}

# Дерево відмов: базисні події та логічні елементи, що їх поєднують.
events:
  hose:
    name: Розрив рукава
    probability: 0.004
  valve:
    name: Відмова швидкісного клапана
    probability: 0.05
gates:
  spill:
    name: Витік із рукава
    and: [hose, valve]

accidents:
  filling:
    name: Витік під час наливу
    equipment: tank
    tree: spill
    release: {hole_mm: 25, minutes: 5}
    loss: 500000

# Бали від 1 (найменша небезпека) до 5 (найбільша): 5 за надійність означає НАЙМЕНШ надійний об’єкт.
experts:
  scores: {fire: 4, explosion: 4, toxicity: 1, reliability: 2}
  weights: {fire: 1.6, explosion: 1.7, toxicity: 0.6, reliability: 1.1}  # у сумі 5

measures:
  shutdown:
    name: Автоматичне відсікання
    cost: 150000
    barrier: {guards: [spill], probability: 0.05}

# Ваш власний текст у Markdown. «hazdeclare check» перелічить розділи, яких ще бракує.
narrative:
  process: Пропан зберігають під власним тиском і розливають у балони.
